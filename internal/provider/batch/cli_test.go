//go:build unix

package batch_test

import (
	"fmt"
	"net/http"
	"sync/atomic"
	"syscall"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/usetix"
)

func TestABatchSurvivesKillDashNine(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	f := &fixture{t: t, live: liveOf(env.Usetix.Codes, usetixLive)}
	config := func(quantity int, extra string) string {
		return fmt.Sprintf(`
			resource "promo_code_batch" "vip" {
			  seed            = %q
			  prefix          = "VIP-"
			  quantity        = %d
			  discount_type   = "percentage"
			  discount_amount = 100
			  usage_limit     = 1
			  %s
			}`, seed, quantity, extra)
	}
	w := env.Workspace(config(50, ""))
	w.Apply().OK().Omits(seed).Omits(texts(1)[0]).Omits("Warning")

	w.Write(config(500, ""))
	raise := w.Command("apply", "-auto-approve")
	// The CLI and the provider die together, as in a cancelled job.
	raise.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	var posts, group atomic.Int64
	env.OnRequest(func(r mock.Request) {
		if r.Method == http.MethodPost && posts.Add(1) == 150 {
			_ = syscall.Kill(-int(group.Load()), syscall.SIGKILL) // The checks below show whether it died.
		}
	})
	env.Must(raise.Start())
	group.Store(int64(raise.Process.Pid))
	if err := raise.Wait(); err == nil || len(f.live()) <= 50 || len(f.live()) == 500 {
		t.Fatalf("the raise ended with %v and %d codes", err, len(f.live()))
	}

	w.Write(config(60, ""))
	env.Setenv("TF_LOG_PROVIDER", "info")
	w.Apply().OK().Says("out_of_sync_count", "-> 0").Says("batch: ended 1 of")
	env.Setenv("TF_LOG_PROVIDER", "")
	f.isLive(texts(60)...)
	w.PlansEmpty()

	// The new batch takes the codes over, and the old one's destroy must spare them.
	w.Write(config(60, "lifecycle { create_before_destroy = true }"))
	w.Apply("-replace=promo_code_batch.vip").OK()
	f.isLive(texts(60)...)

	// Only the old batch's private state knows that the text of a renamed code is spent.
	env.Must(env.Usetix.Redeem(texts(1)[0]))
	env.Must(env.Usetix.EditCode(1, func(c *usetix.Code) { c.Code = "RENAMED" }))
	w.Write(config(60, ""))
	w.Apply("-replace=promo_code_batch.vip").OK().Says("1 of 60 codes were redeemed and then ended")
	f.isLive(texts(60)[1:]...)

	w.Write(config(61, "") + `
		provider "promo" { policy = { max_percentage = 50, code_pattern = "^SALE" } }`)
	w.Plan().Fails("max_percentage").Says("code_pattern").Omits(texts(1)[0])
	w.Destroy("-refresh=false").OK()
	f.isLive()
}
