// Package format reads and writes hypergraphs as tables (CSV, TSV, xlsx), plain
// lists, hMETIS, METIS, Matrix Market, HIF, node-link JSON, GML and GraphML.
//
// Reading detects the format, compression and encoding, and reports each guess.
// Where a file has two plausible readings it fails, and the message names the
// flag of the hypercut command that settles it. Each such flag is a field of [Options].
package format

import (
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a way to store a hypergraph.
type Format string

// The formats. EdgeList has lines "u v [weight]", and Hyperedges has lines "1,2,3".
const (
	CSV          Format = "csv"
	TSV          Format = "tsv"
	XLSX         Format = "xlsx"
	EdgeList     Format = "edgelist"
	Hyperedges   Format = "hyperedges"
	HMETIS       Format = "hmetis"
	METIS        Format = "metis"
	MatrixMarket Format = "mtx"
	HIF          Format = "hif"
	NodeLink     Format = "node-link"
	GML          Format = "gml"
	GraphML      Format = "graphml"
)

// Formats lists the formats that can be read.
func Formats() []Format {
	return []Format{CSV, TSV, XLSX, EdgeList, Hyperedges, HMETIS, METIS, MatrixMarket, HIF, NodeLink, GML, GraphML}
}

// Parse returns the format with the given name or file extension, in any letter
// case. Its error is an *OptionError.
func Parse(name string) (Format, error) {
	if f := forWord(name); f != "" {
		return f, nil
	}
	return "", optionErrorf("unknown format %q; the known ones are %s", name, Formats())
}

// ForName returns the format that a file's name suggests, or "" if there is none.
// It looks past the extension of a compressed file, and takes .json for HIF.
func ForName(path string) Format {
	extension := filepath.Ext(withoutCompression(path))
	if strings.EqualFold(extension, ".json") {
		return HIF
	}
	return forWord(strings.TrimPrefix(extension, "."))
}

func forWord(word string) Format {
	word = strings.ToLower(word)
	switch word {
	case "tab":
		return TSV
	case "xlsm":
		return XLSX
	case "edges", "el", "edge-list", "ncol":
		return EdgeList
	case "hyperedge-list", "hyperedgelist":
		return Hyperedges
	case "hgr":
		return HMETIS
	case "graph":
		return METIS
	case "mm", "matrix-market", "matrixmarket":
		return MatrixMarket
	case "nodelink":
		return NodeLink
	}
	if slices.Contains(Formats(), Format(word)) {
		return Format(word)
	}
	return ""
}

func withoutCompression(path string) string {
	switch extension := filepath.Ext(path); strings.ToLower(extension) {
	case ".gz", ".zst", ".zstd", ".xz", ".bz2":
		return strings.TrimSuffix(path, extension)
	}
	return path
}

func (f Format) isTable() bool { return f == CSV || f == TSV || f == XLSX }

func (f Format) isList() bool { return f == EdgeList || f == Hyperedges }

func (f Format) hasAttributes() bool { return f == HIF || f == NodeLink || f == GML || f == GraphML }
