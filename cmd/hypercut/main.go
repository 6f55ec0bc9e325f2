// Hypercut finds where a network breaks most cheaply when each link has several costs.
// Run "hypercut --help" for the commands.
package main

import (
	"os"

	"github.com/hypercut/hypercut/internal/cli"
)

func main() { os.Exit(cli.Main()) }
