package provider

import (
	"os"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"
)

// Serve answers Terraform with the server until Terraform ends the plugin.
// With debug, it prints how to attach Terraform to this process, and runs until it is interrupted.
func Serve(server tfprotov6.ProviderServer, debug bool) error {
	quietSDK()
	if os.Getenv("GOGC") == "" {
		paceGC()
	}
	var options []tf6server.ServeOpt
	if debug {
		options = append(options, tf6server.WithManagedDebug())
	}
	return tf6server.Serve(Address, func() tfprotov6.ProviderServer { return server }, options...)
}

// quietSDK stops the trace logs that the SDK otherwise writes for Terraform to parse and discard.
func quietSDK() {
	if slices.ContainsFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "TF_LOG") }) {
		return
	}
	// A subsystem that only inherits its level still prepares each line before it drops it.
	for _, name := range []string{"TF_LOG_SDK", "TF_LOG_SDK_FRAMEWORK", "TF_LOG_SDK_PROTO"} {
		_ = os.Setenv(name, "off") // At worst the plan is slower.
	}
}
