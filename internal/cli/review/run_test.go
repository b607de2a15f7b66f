package review_test

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"terraform-provider-promo/internal/acctest"
)

// command is `review --run` with only the given CLI on its PATH, and a folder of its own for temporary files.
func command(t *testing.T, w *acctest.Workspace, cli string, args ...string) (cmd *exec.Cmd, temp string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and signals")
	}
	// A provider's socket goes here too, and the path of t.TempDir is too long for one.
	temp, err := os.MkdirTemp("", "review") //nolint:usetesting // See above.
	bin := t.TempDir()
	if err = errors.Join(err, os.Symlink(w.Command().Path, filepath.Join(bin, cli))); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(temp) })
	cmd = w.ProviderCommand(append([]string{"review", "--run"}, args...)...)
	cmd.Env = append(cmd.Env, "PATH="+bin, "TMPDIR="+temp)
	return cmd, temp
}

func wantNoPlanFile(t *testing.T, temp string) {
	t.Helper()
	if left, err := filepath.Glob(filepath.Join(temp, "promo-review*")); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v, %v", left, err)
	}
}

// run checks the exit status of `review --run`, and returns its standard output and error.
func run(t *testing.T, w *acctest.Workspace, status int, args ...string) (page, stderr string) {
	t.Helper()
	cmd, temp := command(t, w, "tofu", args...)
	var errorOutput strings.Builder
	cmd.Stderr = &errorOutput
	output, err := cmd.Output()
	if cmd.ProcessState.ExitCode() != status {
		t.Fatalf("want status %d, got %v and:\n%s\n%s", status, err, output, &errorOutput)
	}
	wantNoPlanFile(t, temp)
	return string(output), errorOutput.String()
}

func TestRunReviewsAPlanThatPassesIsOverBudgetOrFails(t *testing.T) {
	t.Parallel()
	w := acctest.New(t).Workspace(`
		provider "promo" { policy = { max_percentage = 30 } }
		variable "percent" { default = 15 }
		variable "text" {
		  default   = "HUSH-42"
		  sensitive = true
		}
		check "text" {
		  assert {
		    condition     = var.text == ""
		    error_message = "It is ${nonsensitive(var.text)} today."
		  }
		}` + "\n" + block("promo_code.a", "code = var.text", `discount_type = "percentage"`, "discount_amount = var.percent", "usage_limit = 500"))

	page, _ := run(t, w, 0, "--order-value", "EUR=120", "--budget", "eur=9000", "--", "-detailed-exitcode")
	wantShown(t, page, "#### Warnings (1)", "`check.text` at `main.tf:", "It is (sensitive) today.", "Within the budget.")
	wantCell(t, page, "promo_code.a", costColumn, "9000.00 EUR in total")

	page, stderr := run(t, w, 3, "--order-value", "EUR=120", "--budget", "EUR=9000", "--", "-var", "percent=16")
	wantShown(t, page+stderr, "**Over the budget:**", "review: the plan exceeds the budget: 9600.00 EUR is more than 9000.00 EUR")

	page, stderr = run(t, w, 1, "--budget", "EUR=1", "--", "-var", "percent=80")
	wantShown(t, page, "This plan failed", "#### Refusals (1)", "max_percentage", "  - `promo_code.a`: ", "80")
	wantHidden(t, page+stderr, "hush")

	// Terraform saves no plan for a configuration that is invalid.
	w.Write(block("promo_code.b", `code = sensitive("HUSH 43")`, `discount_type = "fixed"`, "discount_amount = 5") +
		block("promo_code_batch.c", `seed = "hush-short"`, "quantity = 1", `discount_type = "fixed"`, "discount_amount = 5"))
	page, stderr = run(t, w, 1)
	wantShown(t, page, "**Invalid code**\n  - `promo_code.b`: ", "**Invalid seed**\n  - `promo_code_batch.c`: ", "Terraform stopped before it had a plan")
	wantHidden(t, page+stderr, "hush")
}

func TestCtrlCStopsThePlanAndLeavesNoFile(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	w := env.Workspace(`data "promo_event" "e" { slug = "summer-festival" }`)
	asked := make(chan struct{}, 1)
	silent := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		select {
		case asked <- struct{}{}:
		default:
		}
		<-r.Context().Done()
	}))
	defer silent.Close()
	env.Setenv("USETIX_API_URL", silent.URL)

	cmd, temp := command(t, w, "terraform")
	var output strings.Builder
	cmd.Stdout = &output
	cmd.Stderr = &output
	env.Must(cmd.Start())
	select {
	case <-asked:
	case <-time.After(2 * time.Minute):
		t.Fatal("the plan never asked for the event")
	}
	if during, _ := filepath.Glob(filepath.Join(temp, "promo-review*")); len(during) != 1 {
		t.Errorf("want one folder for the plan, got %v", during)
	}
	env.Must(cmd.Process.Signal(os.Interrupt))
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 1 || output.String() != "terraform-provider-promo review: canceled by an interrupt\n" {
		t.Errorf("got %v and:\n%s", err, &output)
	}
	wantNoPlanFile(t, temp)
	if _, err := os.Stat(filepath.Join(w.Dir, ".terraform.tfstate.lock.info")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("the state is still locked: %v", err)
	}
}
