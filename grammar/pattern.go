package grammar

import (
	"strings"

	"example.com/microc/lexer/source"
)

// doubtPatterns warns of a token rule that is written as other tools have it.
// It would be a valid pattern, and the programs would get the blame.
func (r *reader) doubtPatterns(g *Grammar) {
	terminals := map[string]bool{}
	for _, name := range g.Terminals() {
		terminals[name] = isWord(name)
	}
	for _, rule := range g.Tokens {
		pattern := rule.Pattern
		switch first, _, _ := strings.Cut(pattern, " "); {
		case rule.Terminal != "" && first != rule.Terminal && terminals[first]:
			r.warnOnce(rule.Span, "pattern-or-names", "%s is read as the pattern of %s", source.Quote(pattern), source.Quote(rule.Terminal)).
				help("terminals need no declaration: remove the line if it only lists them")
		case strings.Contains(pattern, " # "), strings.Contains(pattern, " // "):
			r.warnf(rule.Span, "comment-in-pattern", "a pattern runs to the end of its line, so this one includes what looks like a comment").
				help(`move the comment to a line of its own; a space that is meant can be written \x20`)
		case isDelimited(pattern):
			r.warnf(rule.Span, "delimited-pattern", "the %s at each end is read as a character to match", source.Quote(pattern[:1])).
				help("write the pattern without them; if they are meant, write [%s]", pattern[:1])
		}
	}
}

// isDelimited reports whether a pattern stands in quotes or slashes. Those for
// strings and comments do too, but match nearly any character in between.
func isDelimited(pattern string) bool {
	matchesAny := strings.Contains(pattern, "[^") || strings.Contains(pattern, ".*") || strings.Contains(pattern, ".+") || pattern == "'.'"
	return len(pattern) > 2 && strings.IndexByte(`"'/`, pattern[0]) >= 0 && pattern[0] == pattern[len(pattern)-1] && !matchesAny
}
