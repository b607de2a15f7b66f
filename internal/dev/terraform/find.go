// Package terraform runs a real CLI against a fresh build of the provider, for the tests, the demo and the benchmark.
package terraform

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/hashicorp/go-version"
	"github.com/hashicorp/hc-install/product"
	"github.com/hashicorp/hc-install/releases"
)

const (
	// PathVariable names a CLI to use instead of the one on PATH. terraform-plugin-testing reads it too.
	PathVariable = "TF_ACC_TERRAFORM_PATH"

	pinnedVersion  = "1.11.4"
	installTimeout = 2 * time.Minute
)

// Find returns the path of Terraform or OpenTofu. With neither on PATH, it installs a pinned Terraform in the user's cache.
func Find(ctx context.Context) (string, error) {
	if path := os.Getenv(PathVariable); path != "" {
		return exec.LookPath(path)
	}
	for _, name := range []string{"terraform", "tofu"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	path, err := install(ctx)
	if err != nil {
		return "", fmt.Errorf("neither terraform nor tofu is on PATH, and installing Terraform %s failed: %w\n"+
			"Get one from https://developer.hashicorp.com/terraform/install or https://opentofu.org/docs/intro/install/ and put it on PATH", pinnedVersion, err)
	}
	return path, nil
}

func install(ctx context.Context) (_ string, err error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "terraform-provider-promo", "terraform-"+pinnedVersion)
	path := filepath.Join(dir, product.Terraform.BinaryName())
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return "", err
	}
	// Test packages run side by side, and none may see half a binary.
	staging, err := os.MkdirTemp(dir, "download")
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()
	release := &releases.ExactVersion{Product: product.Terraform, Version: version.Must(version.NewVersion(pinnedVersion)), InstallDir: staging, Timeout: installTimeout}
	installed, err := release.Install(ctx)
	if err != nil {
		return "", err
	}
	return path, os.Rename(installed, path)
}
