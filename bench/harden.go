package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
)

//go:embed harden.py
var augmenters string

var heiConnect = flag.String("heiconnect", "", "HeiConnect's solver, of which only the heuristics are run")

func init() { suites = append(suites, suite{"harden", (*bench).againstAugmenters}) }

// A peersPlan is what another program pays to reach the connectivity, and how long it takes.
type peersPlan struct {
	Price, Seconds  float64
	Capped, Invalid bool
}

// againstAugmenters raises the edge connectivity of the fibre networks at the least length of new fibre.
// It needs the folder of cases, and Debian's python3-networkx.
func (b *bench) againstAugmenters(ctx context.Context) error {
	if b.casesDir == "" {
		return nil
	}
	peers := []string{"NetworkX", "gwc", "mst-connect", "mst-connect-ls"}
	heading("Plans: km and ms, against NetworkX and HeiConnect's heuristics", append([]string{"Network", "Connectivity", "hypercut, proved least"}, peers...)...)
	for _, c := range []struct {
		network      string
		connectivity int
	}{{"fibre143", 2}, {"fibre554", 2}, {"fibre37", 3}, {"fibre50", 3}, {"fibre554", 3}, {"fibre50", 4}, {"fibre554", 4}} {
		links, candidates := filepath.Join(b.casesDir, "networks", c.network+".csv"), filepath.Join(b.casesDir, "networks", c.network+"-candidates.csv")
		ours, got, err := b.timeOurs(ctx, b.ours(links, "harden", "--candidates", candidates, "--add-price", "km", "--budget", fmt.Sprint("count=", c.connectivity-1), "--threads", "1"))
		if err != nil {
			return err
		}
		least, err := strconv.ParseFloat(got.value, 64)
		if err != nil || got.status != "optimal" {
			return fmt.Errorf("%s: the answer is %s", c.network, got.status)
		}
		plans, err := b.peersPlans(ctx, links, candidates, c.connectivity)
		if err != nil {
			return fmt.Errorf("%s: %w", c.network, err)
		}
		cells := []string{c.network, strconv.Itoa(c.connectivity), fmt.Sprintf("%s in %s", got.value, ours.milliseconds())}
		for _, peer := range peers {
			plan := plans[peer]
			if plan != nil && plan.Price > 0 && plan.Price < least {
				return fmt.Errorf("%s: %s pays %v, and we call %v the least", c.network, peer, plan.Price, least)
			}
			cells = append(cells, plan.describe(least))
		}
		row(cells...)
	}
	return nil
}

func (b *bench) peersPlans(ctx context.Context, links, candidates string, connectivity int) (plans map[string]*peersPlan, err error) {
	args := []string{"-c", augmenters, links, candidates, strconv.Itoa(connectivity), fmt.Sprint(b.limit.Seconds()), b.scratch}
	if *heiConnect != "" {
		args = append(args, *heiConnect)
	}
	cmd := exec.CommandContext(ctx, "/usr/bin/python3", args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, err
	}
	err = json.Unmarshal(out, &plans)
	return plans, err
}

func (p *peersPlan) describe(least float64) string {
	switch {
	case p == nil:
		return "not run"
	case p.Invalid:
		return "no valid plan"
	case p.Capped:
		return "none in " + figure(1000*p.Seconds)
	}
	return fmt.Sprintf("%.0f (+%.1f%%) in %s", p.Price, 100*(p.Price/least-1), figure(1000*p.Seconds))
}
