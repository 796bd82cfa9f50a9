package bolts

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/internal/eccentric"
)

const mostBolts = 48

type vector = eccentric.Vector

var (
	count = solvers.Positive(parsing.Count).Where(func(n float64) bool { return n <= mostBolts }, fmt.Sprintf("at most %d", mostBolts))

	gridFields = []solvers.Option{
		{Name: "cols", Help: "Columns of a grid", Type: count, Default: "1", Example: "2", Aliases: []string{"columns", "nx"}},
		{Name: "rows", Help: "Rows of a grid", Type: count, Default: "1", Example: "3", Aliases: []string{"ny"}},
		{Name: "dx", Help: "Distance between a grid's columns", Type: length, Example: "80", Aliases: []string{"sx"}},
		{Name: "dy", Help: "Distance between a grid's rows", Type: length, Example: "60", Aliases: []string{"sy"}},
		{Name: "pitch", Help: "A grid's spacing where dx or dy is left out", Type: length, Example: "75", Aliases: []string{"spacing", "s", "p"}},
	}
	circleFields = slices.Concat(
		[]solvers.Option{{Name: "n", Help: "Bolts on a circle", Type: count, Required: true, Example: "6", Aliases: []string{"bolts", "count"}}},
		eccentric.CircleFields(),
		[]solvers.Option{{Name: "start", Help: "Direction of a circle's first bolt from its centre", Type: solvers.Direction(),
			Default: "right", Example: "45", Aliases: []string{"angle"}}},
	)

	shapeName   = regexp.MustCompile(`(?i)\b(?:grid|circle)\b`)
	twoSpacings = regexp.MustCompile(`^\(([^,]+),([^,]+)\)$|^([^x×]+)[x×]([^x×]+)$`)
)

func patternType() solvers.Type {
	return solvers.Type{
		About:  fmt.Sprintf("up to %d bolts as points, grids and circles, with ; between them", mostBolts),
		Fields: eccentric.Optional(gridFields, circleFields),
		Read:   readPattern,
	}
}

// readPattern gives one item for each bolt, with its place in Numbers.
func readPattern(text string, locale parsing.Locale) (solvers.Value, error) {
	var all solvers.Value
	var shown []string
	for _, typed := range parsing.SplitItems(text) {
		part, err := readPart(typed, locale)
		if err != nil {
			return all, err
		}
		for _, at := range part.points {
			label := part.label
			if label == "" {
				label = strconv.Itoa(len(all.Items) + 1)
			}
			all.Items = append(all.Items, solvers.Item{Label: label, Text: typed.Text, Numbers: []float64{at.X, at.Y}})
		}
		if len(all.Items) > mostBolts {
			break
		}
		shown, all.Warnings = append(shown, part.shown), append(all.Warnings, part.warnings...)
	}
	if len(all.Items) == 0 || len(all.Items) > mostBolts {
		return all, &parsing.Error{Quote: text, Message: fmt.Sprintf("I take 1 to %d bolts.", mostBolts)}
	}
	all.Shown = strings.Join(shown, "; ")
	return all, checkApart(all.Items)
}

func place(bolt solvers.Item) vector { return vector{X: bolt.Numbers[0], Y: bolt.Numbers[1]} }

func places(bolts []solvers.Item) (points []vector) {
	for _, bolt := range bolts {
		points = append(points, place(bolt))
	}
	return points
}

func checkApart(bolts []solvers.Item) error {
	const nanometre = 1e-9
	for i, bolt := range bolts {
		for _, other := range bolts[:i] {
			if place(bolt).Minus(place(other)).Size() < nanometre {
				return &parsing.Error{Quote: bolt.Text, Message: "Bolts " + other.Label + " and " + bolt.Label + " are in the same place. Check their signs."}
			}
		}
	}
	return nil
}

// part is what stands between two semicolons of a pattern.
type part struct {
	label, shown string
	points       []vector
	warnings     []string
}

// boltCount matches "4" and "4 bolts", which say how many but not where.
var boltCount = regexp.MustCompile(`(?i)^\d+(?: (?:bolts|rivets)\b.*)?$`)

func readPart(typed parsing.Item, locale parsing.Locale) (part, error) {
	shape := shapeName.FindString(typed.Head)
	if shape == "" && typed.Fields == nil && !strings.ContainsAny(typed.Head, "()") && strings.IndexAny(typed.Head, "0123456789.+-−") == 0 &&
		!boltCount.MatchString(typed.Head) {
		typed.Head = "(" + typed.Head + ")"
	}
	head, err := eccentric.ReadHead(typed.Head, locale)
	if err != nil {
		return part{}, err
	}
	word := strings.Join(head.Words, " ")
	sizes := slices.DeleteFunc(head.Words, func(w string) bool { return w == shape || w == "of" || w == "bolts" })
	switch shape = strings.ToLower(shape); {
	case shape == "grid":
		if grid, ok := eccentric.WithSizes(splitPitch(typed), sizes, "rows", "cols"); ok {
			return readGrid(grid, head, len(sizes) > 0, locale)
		}
	case shape == "circle":
		if circle, ok := eccentric.WithSizes(typed, sizes, "n"); ok {
			return readShape(circle, shape, head, circleFields, circlePoints, locale)
		}
	case typed.Fields == nil && (word == "" && len(head.Points) > 0 || len(head.Points) == 1 && solvers.CheckLabel(word) == nil):
		return part{word, strings.TrimSpace(word + " " + strings.Join(head.Shown, "; ")), head.Points, head.Warnings}, nil
	}
	message := "A pattern is made of points such as (75, 60), grid cols=2 rows=3 dx=80 dy=60 and circle n=6 d=200, with ; between them."
	if shape == "" {
		message += phrase.Suggestion(word, []string{"grid", "circle"})
	}
	return part{}, &parsing.Error{Quote: typed.Text, Message: message}
}

// splitPitch turns pitch=(80, 60) or pitch=80x60 into dx and dy.
func splitPitch(grid parsing.Item) parsing.Item {
	for i, field := range grid.Fields {
		if m := twoSpacings.FindStringSubmatch(field.Value); m != nil && (field.Name == "pitch" || field.Name == "spacing") {
			both := []parsing.Pair{{Name: "dx", Value: strings.TrimSpace(m[1] + m[3])}, {Name: "dy", Value: strings.TrimSpace(m[2] + m[4])}}
			grid.Fields = slices.Concat(grid.Fields[:i], both, grid.Fields[i+1:])
			break
		}
	}
	return grid
}

// readGrid says which way round it took a short "2x3", since people write it both ways.
func readGrid(grid parsing.Item, head eccentric.Head, short bool, locale parsing.Locale) (part, error) {
	p, err := readShape(grid, "grid", head, gridFields, gridPoints, locale)
	if err != nil || !short {
		return p, err
	}
	if rows, cols := grid.Fields[len(grid.Fields)-2].Value, grid.Fields[len(grid.Fields)-1].Value; rows != cols {
		p.warnings = append(p.warnings, fmt.Sprintf("I took the grid to be %s high and %s wide, rows first. For the other way, write rows=%[2]s cols=%[1]s.", rows, cols))
	}
	return p, nil
}

func readShape(typed parsing.Item, name string, head eccentric.Head, fields []solvers.Option,
	about func(solvers.Item) ([]vector, error), locale parsing.Locale) (part, error) {
	v, err := eccentric.ReadShape(typed, name, head, fields, locale)
	if err != nil {
		return part{}, err
	}
	points, err := about(v.Items[0])
	for i := range points {
		points[i] = points[i].Plus(place(v.Items[0]))
	}
	return part{shown: v.Shown, points: points, warnings: v.Warnings}, err
}

func gridPoints(grid solvers.Item) (points []vector, err error) {
	if !grid.Has("cols") && !grid.Has("rows") {
		return nil, &parsing.Error{Quote: grid.Text, Message: "A grid needs cols=, rows= or both."}
	}
	var spacings [2]float64
	for i, way := range [2][2]string{{"cols", "dx"}, {"rows", "dy"}} {
		number, spacing := way[0], way[1]
		switch {
		case grid.Has(spacing) && !grid.Has(number):
			return nil, &parsing.Error{Quote: grid.Text, Message: "That grid has " + spacing + "= but no " + number + "=."}
		case grid.Has(spacing):
			spacings[i] = grid.Fields[spacing].Number
		case grid.Has("pitch"):
			spacings[i] = grid.Fields["pitch"].Number
		case grid.Fields[number].Number > 1:
			return nil, &parsing.Error{Quote: grid.Text, Message: "That grid needs the distance between its " + number + ": " + spacing + "= or pitch=."}
		}
	}
	return lattice(int(grid.Fields["cols"].Number), int(grid.Fields["rows"].Number), vector{X: spacings[0], Y: spacings[1]}), nil
}

// lattice lists a grid that is centred on the origin, row by row from the top left.
func lattice(cols, rows int, spacing vector) (points []vector) {
	for row := range rows {
		for col := range cols {
			points = append(points, vector{X: (float64(col) - float64(cols-1)/2) * spacing.X, Y: (float64(rows-1)/2 - float64(row)) * spacing.Y})
		}
	}
	return points
}

func mean(points []vector) (centre vector) {
	for _, at := range points {
		centre = centre.Plus(at.Times(1 / float64(len(points))))
	}
	return centre
}

func circlePoints(circle solvers.Item) (points []vector, _ error) {
	n := circle.Fields["n"].Number
	for i := range int(n) {
		points = append(points, eccentric.Toward(circle.Fields["start"].Number+2*math.Pi*float64(i)/n).Times(eccentric.Radius(circle)))
	}
	return points, nil
}

// namesType accepts bolts' numbers or labels. The value's Word has them with a space between.
func namesType() solvers.Type {
	return solvers.Type{About: "numbers of bolts", Read: func(text string, _ parsing.Locale) (solvers.Value, error) {
		names := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;&#", r) })
		names = slices.DeleteFunc(names, func(name string) bool { return name == "and" || name == "bolt" || name == "bolts" })
		if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return solvers.CheckLabel(name) != nil }) {
			return solvers.Value{}, &parsing.Error{Quote: text, Message: "Name each bolt by its number, with commas between them."}
		}
		return solvers.Value{Word: strings.Join(names, " "), Shown: strings.Join(names, ", ")}, nil
	}}
}
