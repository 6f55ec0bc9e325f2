package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// rewritten returns a generated CSV file under another header, with each row replaced by some lines.
func (b *bench) rewritten(ctx context.Context, instance, suffix, header string, lines func(row int, cells []string) string) (string, error) {
	from, err := b.generated(ctx, instance)
	if err != nil {
		return "", err
	}
	in, err := os.Open(from)
	if err != nil {
		return "", err
	}
	defer func() { _ = in.Close() }()
	path := filepath.Join(b.scratch, instance+"-"+suffix+".csv")
	file, err := os.Create(path)
	if err != nil {
		return "", err
	}
	rows, out := bufio.NewScanner(in), bufio.NewWriter(file)
	for i := 0; rows.Scan() && err == nil; i++ {
		text := header
		if i > 0 {
			text = lines(i, strings.Split(rows.Text(), ","))
		}
		_, err = out.WriteString(text + "\n")
	}
	return path, errors.Join(err, rows.Err(), out.Flush(), file.Close())
}

// versus times a question, and then a peer that takes the file and prints "value N", if there is one.
func (b *bench) versus(ctx context.Context, faster *ratios, program, path string, args ...string) error {
	commands := [][]string{b.ours(path, args...)}
	if program != "" {
		commands = append(commands, []string{program, path})
	}
	t, err := b.measure(ctx, commands...)
	if err != nil {
		return err
	}
	want, err := t[0].answer()
	if err != nil || want.status != "optimal" {
		return errors.Join(err, fmt.Errorf("%s: the status is %q", path, want.status))
	}
	theirs, times := "", ""
	if program != "" {
		out, err := os.ReadFile(t[1].output)
		if match := regexp.MustCompile(`value (\d+)`).FindSubmatch(out); !t[1].capped && (match == nil || string(match[1]) != want.value) {
			return errors.Join(err, fmt.Errorf("%s: we find %s, and %s finds %q", path, want, program, match))
		}
		theirs, times = t[1].milliseconds(), faster.add(t[1], t[0])
	}
	row(strings.TrimSuffix(filepath.Base(path), ".csv"), want.String(), t[0].milliseconds(), t[0].megabytes(), theirs, times)
	return nil
}

// timeSites times vertex connectivity. The peer runs only on the small instances.
func (b *bench) timeSites(ctx context.Context) error {
	heading("Vertex connectivity, against igraph", "Instance", "Answer", "hypercut ms", "MB", "igraph ms", "Times faster")
	var faster ratios
	for _, c := range []struct{ instance, peer string }{
		{"torus-32", b.igraph}, {"regular-1000", b.igraph}, {"dense-1000", ""}, {"cycle-1000000", ""}, {"torus-707", ""}, {"regular-333334", ""},
	} {
		path, err := b.generated(ctx, c.instance)
		if err == nil {
			err = b.versus(ctx, &faster, c.peer, path, "mincut", "--fail", "vertices")
		}
		if err != nil {
			return err
		}
	}
	faster.summarize("Times faster")
	return nil
}

// timeArcs times directed global cuts. A generated edge becomes an arc each way, with one of its two costs.
func (b *bench) timeArcs(ctx context.Context) error {
	var paths []string
	for _, name := range []string{"arcs-chicago.csv.gz", "arcs-philadelphia.csv.gz"} {
		if b.casesDir == "" {
			break
		}
		path, err := b.unpack("networks/" + name)
		if err != nil {
			return err
		}
		paths = append(paths, path)
	}
	for _, instance := range []string{"cycle-100000", "torus-316", "regular-100000"} {
		path, err := b.rewritten(ctx, instance, "arcs", "source,target,capacity", func(_ int, c []string) string {
			return c[0] + "," + c[1] + "," + c[2] + "\n" + c[1] + "," + c[0] + "," + c[3]
		})
		if err != nil {
			return err
		}
		paths = append(paths, path)
	}
	heading("A directed global cut on one thread, against LEMON's Hao-Orlin", "Instance", "Answer", "hypercut ms", "MB", "LEMON ms", "Times faster")
	var faster ratios
	for _, path := range paths {
		if err := b.versus(ctx, &faster, b.haoOrlin, path, "mincut", "--directed", "--cost", "capacity", "--threads", "1"); err != nil {
			return err
		}
	}
	faster.summarize("Times faster")
	return nil
}

// timeDucts removes ducts from a network of about 9,000 links with mixed capacities.
func (b *bench) timeDucts(ctx context.Context) error {
	heading("Capacity left after the loss of ducts", "Instance", "Terminals", "Ducts", "Left", "ms")
	for _, instance := range []string{"ducts-3000", "hazards-3000"} {
		_, err := b.rewritten(ctx, instance, "gbps", "source,target,group,gbps", func(row int, cells []string) string {
			return strings.Join(cells, ",") + "," + []string{"10", "40", "100", "100", "400"}[row*row%1009%5]
		})
		if err != nil {
			return err
		}
		for _, terminals := range []string{"", "--source 510 --sink 2030", "--source 1..50 --sink 2451..2500"} {
			for _, ducts := range []string{"1", "2"} {
				command, err := b.command(ctx, job{instance + "-gbps", "interdict --group group --capacity gbps --budget " + ducts + " " + terminals})
				if err != nil {
					return err
				}
				t, got, err := b.timeOurs(ctx, command)
				if err != nil {
					return err
				}
				row(instance, terminals, ducts, got.String(), t.milliseconds())
			}
		}
	}
	return nil
}

// timeLabels cuts dense random graphs by labels, in the shapes of Cerulli et al.'s largest.
func (b *bench) timeLabels(ctx context.Context) error {
	heading("Dense labelled graphs", "Vertices", "Edges", "Labels", "Answer", "ms")
	path := filepath.Join(b.scratch, "labelled.csv")
	shapes := [][3]string{{"500", "99800", "500"}}
	for _, edges := range []string{"99900", "249750", "399600"} { // densities of 0.2, 0.5 and 0.8
		for _, labels := range []string{"250", "500", "1000", "1250"} {
			shapes = append(shapes, [3]string{"1000", edges, labels})
		}
	}
	for _, shape := range shapes {
		if err := runQuietly(ctx, b.hypercut, "generate", "labels", "--vertices", shape[0], "--edges", shape[1], "--groups", shape[2], "-o", path); err != nil {
			return err
		}
		t, got, err := b.timeOurs(ctx, b.ours(path, "mincut", "--group", "group"))
		if err != nil {
			return err
		}
		row(shape[0], shape[1], shape[2], got.String(), t.milliseconds())
	}
	return nil
}

// timeStops sets time limits at parts of a whole run on the largest input, and measures how late the process ends.
func (b *bench) timeStops(ctx context.Context) error {
	command, err := b.command(ctx, job{fmt.Sprint("planted-", int(b.largest/10)), "mincut"})
	if err != nil {
		return err
	}
	output := filepath.Join(b.scratch, "stopped")
	whole, err := b.once(ctx, command, output)
	if err != nil {
		return err
	}
	heading("Stops at "+figure(b.largest)+" pins", "Limit ms", "Late by ms", "Status", "Value", "Bound")
	for _, part := range []float64{0.4, 0.6, 0.75, 0.9} {
		limit := time.Duration(part * whole.seconds * float64(time.Second)).Round(time.Millisecond)
		t, err := b.once(ctx, append(command, "--time-limit", limit.String()), output)
		got, readErr := t.answer()
		if readErr != nil { // a stopped run's exit code is not 0
			return errors.Join(err, readErr)
		}
		row(strconv.FormatInt(limit.Milliseconds(), 10), figure(1000*(t.seconds-limit.Seconds())), got.status, got.value, got.bound)
	}
	return nil
}

func (b *bench) timeFailures(ctx context.Context) error {
	for _, part := range []func(context.Context) error{b.timeSites, b.timeArcs, b.timeDucts, b.timeLabels} {
		if err := part(ctx); err != nil {
			return err
		}
	}
	return nil
}
