// Package format reads and writes hypergraphs as tables (CSV, TSV, xlsx), plain
// lists, hMETIS, METIS, Matrix Market, HIF, node-link JSON, GML and GraphML. It also
// reads adjacency lists and matrices, multiplex lists, GeoJSON, DIMACS, MATPOWER, EPANET, SNDlib, TNTP and pandapower's workbooks.
//
// Reading detects the format, compression and encoding, and reports each guess.
// Where a file has two plausible readings it fails, and the message names the
// flag of the hypercut command that settles it. Each such flag is a field of [Options].
package format

import (
	"path/filepath"
	"strings"

	"github.com/hypercut/hypercut/format/internal/documents"
	"github.com/hypercut/hypercut/format/internal/lists"
	"github.com/hypercut/hypercut/format/internal/networks"
	"github.com/hypercut/hypercut/format/internal/numbered"
	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/format/internal/tables"
)

// A Format is a way to store a hypergraph.
type Format string

// The formats. EdgeList has lines "u v [weight]", and Hyperedges has lines "1,2,3".
const (
	CSV             Format = tables.CSV
	TSV             Format = tables.TSV
	XLSX            Format = tables.XLSX
	EdgeList        Format = lists.EdgeList
	Hyperedges      Format = lists.Hyperedges
	AdjacencyList   Format = lists.AdjacencyList
	Multiplex       Format = lists.Multiplex
	AdjacencyMatrix Format = tables.AdjacencyMatrix
	HMETIS          Format = numbered.HMETIS
	METIS           Format = numbered.METIS
	MatrixMarket    Format = numbered.MatrixMarket
	DIMACS          Format = numbered.DIMACS
	MATPOWER        Format = networks.MATPOWER
	EPANET          Format = networks.EPANET
	SNDlib          Format = networks.SNDlib
	TNTP            Format = networks.TNTP
	Pandapower      Format = tables.Pandapower
	HIF             Format = documents.HIF
	NodeLink        Format = documents.NodeLink
	GML             Format = documents.GML
	GraphML         Format = documents.GraphML
	GeoJSON         Format = documents.GeoJSON
)

// Formats lists the formats that can be read.
func Formats() (formats []Format) {
	for _, r := range table {
		formats = append(formats, r.format)
	}
	return formats
}

// Parse returns the format with the given name or file extension, in any letter
// case. Its error is an *OptionError.
func Parse(name string) (Format, error) {
	if f := forWord(name); f != "" {
		return f, nil
	}
	return "", public(scan.OptionErrorf("unknown format %q; the known ones are %s", name, Formats()))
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

func withoutCompression(path string) string {
	switch extension := filepath.Ext(path); strings.ToLower(extension) {
	case ".gz", ".zst", ".zstd", ".xz", ".bz2":
		return strings.TrimSuffix(path, extension)
	}
	return path
}

func isTable(f Format) bool { return f == CSV || f == TSV || f == XLSX }

func isList(f Format) bool { return f == EdgeList || f == Hyperedges }
