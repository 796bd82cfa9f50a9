package bot

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// commonZones are offered by autocomplete. Any other IANA name can be typed.
var commonZones = strings.Fields(`UTC America/New_York America/Chicago America/Denver America/Los_Angeles America/Toronto
	America/Mexico_City America/Sao_Paulo Europe/London Europe/Berlin Europe/Paris Europe/Madrid Europe/Istanbul Africa/Cairo
	Africa/Lagos Africa/Johannesburg Asia/Dubai Asia/Karachi Asia/Kolkata Asia/Jakarta Asia/Singapore Asia/Shanghai Asia/Tokyo
	Australia/Sydney Pacific/Auckland America/Phoenix America/Anchorage America/Vancouver America/Edmonton America/Halifax
	America/Bogota America/Lima America/Santiago America/Argentina/Buenos_Aires Pacific/Honolulu Europe/Dublin Europe/Lisbon
	Europe/Amsterdam Europe/Brussels Europe/Zurich Europe/Rome Europe/Vienna Europe/Prague Europe/Warsaw Europe/Stockholm Europe/Oslo
	Europe/Copenhagen Europe/Helsinki Europe/Athens Europe/Bucharest Europe/Kyiv Europe/Moscow Africa/Casablanca Africa/Accra
	Africa/Nairobi Asia/Jerusalem Asia/Riyadh Asia/Tehran Asia/Colombo Asia/Kathmandu Asia/Dhaka Asia/Bangkok Asia/Ho_Chi_Minh
	Asia/Kuala_Lumpur Asia/Manila Asia/Hong_Kong Asia/Taipei Asia/Seoul Australia/Perth Australia/Adelaide Australia/Brisbane Australia/Melbourne`)

func plainZone(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), "_")) }

// readTimeZone takes any IANA name, a common one in any case, or the city alone.
func readTimeZone(_ request, text string) (string, error) {
	for _, zone := range commonZones {
		if strings.HasSuffix("/"+plainZone(zone), "/"+plainZone(text)) {
			return zone, nil
		}
	}
	// A name with no region is taken for a city: EST ignores summer time, and Local is wherever the bot runs.
	name := strings.Join(strings.Fields(text), "_")
	names := []string{name}
	for _, region := range []string{"America", "Europe", "Asia", "Africa", "Australia", "Pacific", "Atlantic", "Indian"} {
		names = append(names, region+"/"+strings.ReplaceAll(cases.Title(language.English).String(strings.ReplaceAll(name, "_", " ")), " ", "_"))
	}
	for _, name := range names {
		if _, err := time.LoadLocation(name); err == nil && strings.Contains(name, "/") {
			return name, nil
		}
	}
	fault := &parsing.Error{Quote: text, Example: classZoneOption + ": " + cmp.Or(zoneMeant(text), "America/New_York"),
		Message: "I need the city that your time zone is named after, so that due times follow summer time. Pick it from the list that opens as you type."}
	if !strings.ContainsAny(text, "0123456789") {
		fault.Message += phrase.Suggestion(text, commonZones)
	}
	return "", fault
}

// zoneMeant returns the likeliest zone for an everyday name, or nothing. It is only offered, since CST and IST are several.
func zoneMeant(text string) string {
	for zone, names := range map[string]string{
		"America/New_York":    "est edt et eastern boston atlanta washington",
		"America/Chicago":     "cst cdt ct central houston dallas austin",
		"America/Denver":      "mst mdt mt mountain",
		"America/Los_Angeles": "pst pdt pt pacific seattle san_francisco california",
		"Europe/London":       "gmt bst uk",
		"Europe/Berlin":       "cet cest germany munich",
		"Asia/Kolkata":        "ist india delhi new_delhi mumbai chennai bangalore bengaluru",
		"Asia/Shanghai":       "china beijing",
	} {
		if slices.Contains(strings.Fields(names), strings.TrimSuffix(plainZone(text), "_time")) {
			return zone
		}
	}
	return ""
}

// conventionChoice is one side of a point on which a solver's textbooks differ.
type conventionChoice struct{ solver, name, opposite, says string }

func (c conventionChoice) String() string { return c.solver + " " + c.name }

func (b *bot) conventionChoices() (all []conventionChoice) {
	for _, s := range b.catalog {
		for _, c := range s.Conventions {
			all = append(all, conventionChoice{s.Name, c.Name, c.Default, c.Says}, conventionChoice{s.Name, c.Default, c.Name, c.DefaultSays})
		}
	}
	return all
}

// readConventions reads "shaft von-mises, bolts thread-root". The solver may be left out where only one has the name.
func (b *bot) readConventions(_ request, text string) (settingsChange, error) {
	var chosen []conventionChoice
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
		choice, err := b.findConvention(part)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(chosen, func(c conventionChoice) bool { return c.solver == choice.solver && c.name == choice.opposite }) {
			return nil, &parsing.Error{Quote: text, Message: choice.name + " and " + choice.opposite + " contradict each other. Choose one."}
		}
		chosen = append(chosen, choice)
	}
	return func(s *store.Settings) {
		if s.Conventions == nil {
			s.Conventions = map[string][]string{}
		}
		for _, c := range chosen {
			others := slices.DeleteFunc(s.Conventions[c.solver], func(name string) bool { return name == c.name || name == c.opposite })
			s.Conventions[c.solver] = append(others, c.name)
		}
	}, nil
}

func (b *bot) findConvention(text string) (conventionChoice, error) {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return strings.ContainsRune(" /:-_", r) })
	typed, all := strings.Join(words, "-"), b.conventionChoices()
	var found conventionChoice
	var known, fitting []string
	for _, c := range all {
		if known = append(known, c.String()); typed == c.name || typed == c.solver+"-"+c.name {
			found, fitting = c, append(fitting, c.String())
		}
	}
	fault := &parsing.Error{Quote: strings.TrimSpace(text)}
	switch len(fitting) {
	case 1:
		return found, nil
	case 0:
		fault.Message = "I know no such convention. Pick one from the list that opens as you type." + phrase.Suggestion(fault.Quote, known)
	default:
		fault.Message, fault.Example = "Several solvers have that. Say which: "+phrase.Or(fitting)+".", classConventionOption+": "+fitting[0]
	}
	return found, fault
}

func (b *bot) suggestSetting(_ context.Context, r request) (choices discord.Choices) {
	focused := slices.IndexFunc(r.options, func(o *typedOption) bool { return o.Focused })
	if focused < 0 {
		return nil
	}
	typed := strings.TrimSpace(optionText(r.options[focused]))
	if r.options[focused].Name == classZoneOption {
		choices = suggestZones(r, typed)
	} else {
		choices = b.suggestConventions(typed)
	}
	return choices[:min(len(choices), discord.MaxChoices)]
}

func suggestZones(r request, typed string) (choices discord.Choices) {
	zones := slices.DeleteFunc(slices.Clone(commonZones), func(zone string) bool { return !strings.Contains(plainZone(zone), plainZone(typed)) })
	if zone, err := readTimeZone(r, typed); err == nil && !slices.Contains(zones, zone) {
		zones = append([]string{zone}, zones...)
	} else if meant := zoneMeant(typed); meant != "" && !slices.Contains(zones, meant) {
		zones = append([]string{meant}, zones...)
	}
	for _, zone := range zones {
		if place, err := time.LoadLocation(zone); err == nil {
			choices = append(choices, messages.Suggestion(zone, r.received.In(place).Format("now Mon 15:04"))...)
		}
	}
	return choices
}

func (b *bot) suggestConventions(typed string) (choices discord.Choices) {
	cut := strings.LastIndexAny(typed, ",;") + 1
	words := strings.Fields(strings.ToLower(typed[cut:]))
	for _, c := range b.conventionChoices() {
		about := strings.ToLower("/" + c.String() + " " + c.says)
		if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(about, word) }) {
			choices = append(choices, messages.Suggestion(strings.TrimSpace(typed[:cut]+" "+c.String()), c.says)...)
		}
	}
	return choices
}
