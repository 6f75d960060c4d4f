package evidence

import (
	"fmt"

	"bilex/models/answer"
	"bilex/storage/refusal"
)

// Set is the models of one generation, in the order of their list.
type Set []Member

// Member is a model in a set.
type Member struct {
	Kind      Kind
	Model     Model
	Published Method // nil if no paper has it
}

// NewSet returns empty models of some kinds.
func NewSet(kinds []Kind) Set {
	set := make(Set, len(kinds))
	for i, kind := range kinds {
		set[i] = Member{Kind: kind, Model: kind.New()}
		if kind.Published != nil {
			set[i].Published = kind.Published()
		}
	}
	return set
}

// Find returns the model, or the published method, of type T. It panics if the set has none.
func Find[T Method](set Set) T {
	for i := range set {
		if found, ok := set[i].Model.(T); ok {
			return found
		} else if found, ok := set[i].Published.(T); ok {
			return found
		}
	}
	panic(fmt.Sprintf("%T is not in the list of models", *new(T)))
}

// Method returns the tuned or the published method of a model.
func (set Set) Method(name answer.Model, published bool) (Method, error) {
	for _, m := range set {
		switch {
		case m.Kind.Name != name:
		case !published:
			return m.Model, nil
		case m.Published == nil:
			return nil, refusal.Mistakef("the %s model is in no paper: leave out --method", name)
		default:
			return m.Published, nil
		}
	}
	return nil, refusal.Mistakef("there is no model %q", name)
}
