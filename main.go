// Command terraform-provider-promo serves the provider to Terraform, and has commands for people.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"

	"terraform-provider-promo/internal/cli"
	"terraform-provider-promo/internal/provider"
	"terraform-provider-promo/internal/provider/kind"
)

// version is set at build time.
var version = "dev"

func main() {
	debug := len(os.Args) == 2 && (os.Args[1] == "-debug" || os.Args[1] == "--debug")
	// Terraform sets the cookie when it starts a plugin, and passes no arguments.
	if !debug && (len(os.Args) > 1 || os.Getenv("TF_PLUGIN_MAGIC_COOKIE") == "") {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		status := cli.Run(ctx, os.Args[1:], cli.Env{Version: version, Getenv: os.Getenv, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr})
		stop()
		os.Exit(status)
	}
	if err := serve(debug); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func serve(debug bool) error {
	quietSDK()
	// The framework makes much garbage over a small heap. Untouched ballast spaces out the
	// collections, where a higher GOGC would also multiply the memory of the largest batch.
	defer runtime.KeepAlive(make([]byte, 96<<20))
	var options []tf6server.ServeOpt
	if debug {
		options = append(options, tf6server.WithManagedDebug())
	}
	newServer := func() tfprotov6.ProviderServer { return provider.NewServer(kind.Options{Version: version}) }
	return tf6server.Serve(provider.Address, newServer, options...)
}

// quietSDK stops the trace logs that the SDK otherwise writes for Terraform to parse and discard.
func quietSDK() {
	if !slices.ContainsFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "TF_LOG") }) {
		_ = os.Setenv("TF_LOG_SDK", "off") // At worst the plan is slower.
	}
}
