package sheet

// Text returns a text file in UTF-8, whichever of a sheet's encodings it came in. It reports false for any other file.
func Text(data []byte) (string, bool) {
	text, _, err := decode(data)
	return text, err == nil
}
