// Command terraform-provider-promo serves the provider to Terraform, and has commands for people.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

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
	if err := provider.Serve(provider.NewServer(kind.Options{Version: version}), debug); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
