// Prints the comments, strings and numbers that go/scanner finds in each file named on stdin.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"os"
	"strings"
)

var kinds = map[token.Token]string{
	token.COMMENT: "comment",
	token.STRING:  "string",
	token.CHAR:    "string",
	token.INT:     "number",
	token.FLOAT:   "number",
	token.IMAG:    "number",
}

// end finds where a literal stops in the source, since the scanner drops its carriage returns.
func end(source []byte, start int, literal string) int {
	for _, b := range []byte(literal) {
		start += bytes.IndexByte(source[start:], b) + 1
	}
	return start
}

func spans(source []byte) string {
	var s scanner.Scanner
	var line strings.Builder
	file := token.NewFileSet().AddFile("", -1, len(source))
	s.Init(file, source, nil, scanner.ScanComments)
	for position, found, literal := s.Scan(); found != token.EOF; position, found, literal = s.Scan() {
		if kind, wanted := kinds[found]; wanted {
			start := file.Offset(position)
			fmt.Fprintf(&line, "%d %d %s ", start, end(source, start, literal), kind)
		}
	}
	if s.ErrorCount > 0 {
		return "rejected"
	}
	return line.String()
}

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		source, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(spans(source))
	}
}
