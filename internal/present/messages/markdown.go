// Package messages words and lays out everything that the bot says in Discord, within Discord's limits.
package messages

import (
	"regexp"
	"strings"
	"unicode/utf16"

	"mechbot/internal/discord"
)

var (
	markup     = regexp.MustCompile("[\\\\*_~|`<\\[]|^[#>-]")
	listNumber = regexp.MustCompile(`^(\d+)\. `)
	formatting = regexp.MustCompile("(?s)```\n(.*?)\n```|`([^`]*)`|\\\\(.)|\\*\\*|(?m:^> )")
)

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// escape makes text show as written, on one line. It at most doubles the length.
func escape(text string) string {
	return listNumber.ReplaceAllString(markup.ReplaceAllString(oneLine(text), `\$0`), `$1\. `)
}

// Plain returns the text that Discord shows for this package's markdown.
func Plain(markdown string) string { return formatting.ReplaceAllString(markdown, "$1$2$3") }

func bold(text string) string { return "**" + escape(text) + "**" }

func code(text string) string { return fenced("`", text, "`") }

func codeBlock(text string) string { return fenced("```\n", text, "\n```") }

// fenced escapes instead where the text could close the fence.
func fenced(open, text, end string) string {
	if strings.Contains(text, "`") {
		return escape(text)
	}
	return open + oneLine(text) + end
}

// clip shortens text to at most limit, as Discord measures it.
func clip(text string, limit int) string {
	if discord.Length(text) <= limit {
		return text
	}
	return text[:prefixEnd(text, limit-1)] + "…"
}

// prefixEnd returns the size in bytes of the longest start of text within limit.
func prefixEnd(text string, limit int) int {
	for i, r := range text {
		if limit -= utf16.RuneLen(r); limit < 0 {
			return i
		}
	}
	return len(text)
}

// wrap splits text into pieces within limit, between a list's items or a formula's terms where it can.
func wrap(text string, limit int) []string {
	var pieces []string
	for discord.Length(text) > limit {
		end := prefixEnd(text, limit)
		for _, gap := range []string{"; ", " = ", " + ", ", ", " "} {
			if i := strings.LastIndex(text[:end], gap); i > end/2 {
				end = i + len(gap)
				break
			}
		}
		pieces, text = append(pieces, text[:end]), text[end:]
	}
	return append(pieces, text)
}
