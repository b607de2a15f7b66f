package transport

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"strings"
)

// ParseOrigin checks that text is a scheme and a host, and that credentials are safe on the way there.
// Its errors do not repeat text, which may be a credential in the wrong place.
func ParseOrigin(text string) (string, error) {
	u, err := url.Parse(text)
	switch {
	case err != nil || u.Hostname() == "" || u.Scheme != "http" && u.Scheme != "https":
		return "", errors.New(`it is not an http or https URL. Write an origin, such as "https://api.example.com"`)
	case u.User != nil:
		return "", errors.New("it holds a user name or a password. Write the scheme and the host only")
	case strings.Trim(u.Path, "/") != "" || u.RawQuery != "" || u.Fragment != "":
		return "", fmt.Errorf("it has a path or a query. Write the origin only: %q", u.Scheme+"://"+u.Host)
	case u.Scheme == "http" && !isLoopback(u.Hostname()):
		return "", fmt.Errorf("plain http would expose the credentials, and is allowed on loopback only. Write %q", "https://"+u.Host)
	}
	return u.Scheme + "://" + u.Host, nil
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}
