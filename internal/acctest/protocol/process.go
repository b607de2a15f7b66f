// Package protocol makes Terraform's calls to the provider, in process and without sockets. It knows only
// plain creates, updates, replacements and destroys: for moved, -target and the like, use the real CLI.
// Under testing/synctest every wait is free, so tests can afford thousands of applies and can kill one at any request.
package protocol

import (
	"context"
	"errors"
	"net"
	"net/http"
	"sync"
	"sync/atomic"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-promo/internal/provider"
	"terraform-provider-promo/internal/provider/kind"
)

// ErrKilled ends a run whose provider was killed.
var ErrKilled = errors.New("the provider was killed")

// process is one provider from its start to its end. Terraform starts one for the plan and one for the apply.
type process struct {
	tfprotov6.ProviderServer
	schemas *tfprotov6.GetProviderSchemaResponse
	ctx     context.Context
	cancel  context.CancelCauseFunc
	server  *http.Server
	dialed  chan net.Conn
	// cut is closed when the process loses its network.
	cut  chan struct{}
	once sync.Once
}

func start(ctx context.Context, handler http.Handler, options kind.Options) (*process, error) {
	p := &process{server: &http.Server{Handler: handler}, dialed: make(chan net.Conn), cut: make(chan struct{})}
	p.ctx, p.cancel = context.WithCancelCause(ctx)
	go func() { _ = p.server.Serve(p) }() // It ends with stop.
	options.Dial = p.dial
	p.ProviderServer = provider.NewServer(options)
	var err error
	p.schemas = cachedSchemas.Load()
	if p.schemas == nil {
		p.schemas, err = p.GetProviderSchema(ctx, &tfprotov6.GetProviderSchemaRequest{})
		cachedSchemas.Store(p.schemas)
	}
	return p, err
}

// cachedSchemas spares every process but the first the call for the schemas, as Terraform does.
var cachedSchemas atomic.Pointer[tfprotov6.GetProviderSchemaResponse]

// stop lets no further request out, whatever the provider still tries.
func (p *process) stop(cause error) {
	p.cancel(cause)
	_ = errors.Join(p.Close(), p.server.Close()) // Pipes always close.
}

func (p *process) killed() bool { return errors.Is(context.Cause(p.ctx), ErrKilled) }

func (p *process) dial(context.Context, string, string) (net.Conn, error) {
	client, server := net.Pipe()
	select {
	case p.dialed <- server:
		return client, nil
	case <-p.cut:
		return nil, net.ErrClosed
	}
}

// Accept implements net.Listener.
func (p *process) Accept() (net.Conn, error) {
	select {
	case conn := <-p.dialed:
		select {
		case <-p.cut:
			return nil, errors.Join(net.ErrClosed, conn.Close())
		default:
			return conn, nil
		}
	case <-p.cut:
		return nil, net.ErrClosed
	}
}

// Close implements net.Listener.
func (p *process) Close() error {
	p.once.Do(func() { close(p.cut) })
	return nil
}

// Addr implements net.Listener.
func (p *process) Addr() net.Addr { return &net.TCPAddr{} }
