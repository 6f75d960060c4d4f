package harvest

import (
	"context"
	"time"
)

// SetSecond makes every pause shorter.
func (h *Harvest) SetSecond(second time.Duration) { h.second = second }

// PubMedAt is PubMed on another day.
func (h *Harvest) PubMedAt(ctx context.Context, p PubMed, now time.Time) error {
	return h.pubMed(ctx, p, now)
}
