//go:build !linux

package memory

// Limits knows of none here: these systems give a process memory until their swap is full.
func Limits() []Limit { return nil }

// AddressesLimited reports whether even memory that is never touched counts against a limit.
func AddressesLimited() bool { return false }
