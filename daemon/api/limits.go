package api

import "context"

const (
	// MaxQueries is the most queries, texts or topics in one request.
	MaxQueries = 10_000
	// MaxQueryBytes is the most bytes that they may have together.
	MaxQueryBytes = 1 << 20
)

// askInParts posts a question in as many requests as the limits call for, and joins the answers.
func askInParts[T any](ctx context.Context, c *Client, path string, q Question) ([]T, error) {
	answers := []T{}
	for rest := q.Queries; ; {
		n := min(1, len(rest))
		for bytes := 0; n < min(len(rest), MaxQueries); n++ {
			if bytes += len(rest[n-1]); bytes+len(rest[n]) > MaxQueryBytes {
				break
			}
		}
		part, err := post[[]T](ctx, c, path, Question{Options: q.Options, Queries: rest[:n]})
		answers, rest = append(answers, part...), rest[n:]
		if err != nil || len(rest) == 0 {
			return answers, err
		}
	}
}
