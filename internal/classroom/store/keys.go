package store

// Version is the format of the keys and their values.
const Version = "1"

// KeyPrefixes returns the starts of all this package's keys, none of which holds a token.
func KeyPrefixes() []string {
	return []string{keyPrefix + "dm:", keyPrefix + "guild:", keyPrefix + "user:"}
}
