package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"net"
	"net/http"
	"slices"
	"strings"
	"time"

	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/mock"
)

var mockCommand = command{
	name:    "mock",
	purpose: "Serve a local imitation of all platforms",
	details: "It prints the variables to export,\nand runs until it is interrupted. It keeps nothing.",
	setup: func(flags *flag.FlagSet) action {
		listen := flags.String("listen", "127.0.0.1:0", "the loopback `ADDRESS` to serve on; port 0 picks a free one")
		empty := flags.Bool("empty", false, "start without codes, coupons and offers")
		return func(ctx context.Context, env Env, _ string) error { return serveMock(ctx, env, *listen, *empty) }
	},
}

func serveMock(ctx context.Context, env Env, address string, empty bool) error {
	// The control routes take no credentials.
	if _, err := transport.ParseOrigin("http://" + address); err != nil {
		return usageError{fmt.Errorf("--listen %s is not a loopback address. Write one such as 127.0.0.1:8787", address)}
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return fmt.Errorf("%w. Choose another address with --listen", err)
	}
	platforms := mock.New(mock.Options{Empty: empty})
	server := &http.Server{Handler: platforms, ReadHeaderTimeout: time.Minute}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })() // Serve reports the outcome.

	// One write, so that a script that waits for output gets all of it.
	var exports strings.Builder
	variables := platforms.Env("http://" + listener.Addr().String())
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		fmt.Fprintf(&exports, "export %s=%s\n", name, variables[name])
	}
	if _, err := fmt.Fprint(env.Stdout, exports.String()); err != nil {
		return errors.Join(err, listener.Close())
	}
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
