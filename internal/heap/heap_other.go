//go:build !linux

package heap

const firstCollection = floor

func addressesLimited() bool { return false }

func prepareSome() {}

func prepareMuch(int64) {}
