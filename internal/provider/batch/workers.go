package batch

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/hashicorp/terraform-plugin-log/tflog"
	"golang.org/x/sync/errgroup"
	"golang.org/x/time/rate"

	"terraform-provider-promo/internal/api"
)

const (
	// workers keeps 300 requests a second going at 100 ms each. The transport paces them.
	workers = 32
	// maxRefusals lets a few locked codes fail without holding up the rest.
	maxRefusals      = 10
	progressInterval = 5 * time.Second
)

// each works on the slots in parallel, roughly in order, and logs its progress if it has a verb.
// After an error it starts no more, and lets those under way finish so that their results are known.
func each(ctx context.Context, verb string, indexes []int, work func(ctx context.Context, index int) error) error {
	var next, done, refusals atomic.Int64
	var stopped atomic.Bool
	progress := rate.Sometimes{Interval: progressInterval}
	var group errgroup.Group
	for range min(workers, len(indexes)) {
		group.Go(func() error {
			var firstErr error
			for n := next.Add(1); n <= int64(len(indexes)) && !stopped.Load(); n = next.Add(1) {
				err := ctx.Err()
				if err == nil {
					err = work(ctx, indexes[n-1])
				}
				if err != nil {
					firstErr = cmp.Or(firstErr, err)
					if !api.Refused(err) || refusals.Add(1) >= maxRefusals {
						stopped.Store(true)
					}
					continue
				}
				count := done.Add(1)
				if verb != "" {
					progress.Do(func() { tflog.Info(ctx, fmt.Sprintf("batch: %s %d of %d codes", verb, count, len(indexes))) })
				}
			}
			return firstErr
		})
	}
	return group.Wait()
}
