// Writes the inputs of Go's table-driven tests as files: the first string of each row.
// The arguments are the folder to write to, and the test files.
package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"path/filepath"
	"strconv"
)

// text evaluates a string literal, or a sum of them.
func text(expression ast.Expr) (string, bool) {
	switch e := expression.(type) {
	case *ast.BasicLit:
		value, err := strconv.Unquote(e.Value)
		return value, err == nil && e.Kind == token.STRING
	case *ast.BinaryExpr:
		left, isLeft := text(e.X)
		right, isRight := text(e.Y)
		return left + right, isLeft && isRight
	}
	return "", false
}

func input(node ast.Node) (string, bool) {
	if row, isRow := node.(*ast.CompositeLit); isRow && row.Type == nil {
		for _, field := range row.Elts {
			if value, isText := text(field); isText {
				return value, true
			}
		}
	}
	return "", false
}

func main() {
	positions := token.NewFileSet()
	for _, path := range os.Args[2:] {
		file, err := parser.ParseFile(positions, path, nil, 0)
		if err != nil {
			log.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			if value, found := input(node); found {
				name := fmt.Sprintf("%s-%d.go", file.Name, positions.Position(node.Pos()).Line)
				if err := os.WriteFile(filepath.Join(os.Args[1], name), []byte(value), 0o644); err != nil {
					log.Fatal(err)
				}
			}
		}
	}
}
