// Package refusal has the errors that are no failure of bilex: a request that is wrong, and one that the store
// lacks the data to answer. The API reports them with a status of their own.
package refusal

import (
	"fmt"
	"slices"
	"strings"
)

// Mistake is an error in how something was asked, not in carrying it out.
type Mistake string

func (m Mistake) Error() string { return string(m) }

// Mistakef formats a Mistake.
func Mistakef(format string, args ...any) error { return Mistake(fmt.Sprintf(format, args...)) }

// Lack is an error that says what the store would need in order to answer.
type Lack string

func (l Lack) Error() string { return string(l) }

// Lackf formats a Lack.
func Lackf(format string, args ...any) error { return Lack(fmt.Sprintf(format, args...)) }

// OneOf refuses a value that is neither empty nor among the choices.
func OneOf[T ~string](what string, value T, choices ...T) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(choices), "[]"), " ", ", ")
	return Mistakef("there is no %s %q: choose from %s", what, value, list)
}
