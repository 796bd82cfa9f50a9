package localdiscord

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"net"
	"net/http"
	"sync/atomic"
	"time"
)

// selfSigned makes a certificate for loopback.
func selfSigned() (tls.Certificate, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return tls.Certificate{}, err
	}
	template := &x509.Certificate{IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, NotAfter: time.Now().AddDate(1, 0, 0)}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	return tls.Certificate{Certificate: [][]byte{signed}, PrivateKey: key}, err
}

// Certificate is what a client must trust, in PEM. It is nil without [Config.TLS].
func (s *Server) Certificate() []byte {
	if s.certificate == nil {
		return nil
	}
	return pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: s.certificate})
}

// SilenceConnections makes every established REST connection swallow what is sent either way, without
// closing, as when a NAT forgets it. New connections and the gateway's work. It returns how many went silent.
func (s *Server) SilenceConnections() (silenced int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for conn := range s.connections {
		if !conn.silent.Swap(true) {
			silenced++
		}
	}
	return silenced
}

func (s *Server) trackConnection(conn net.Conn, state http.ConnState) {
	if secured, ok := conn.(*tls.Conn); ok {
		conn = secured.NetConn()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	switch state {
	case http.StateNew:
		s.connections[conn.(*connection)] = true
	case http.StateHijacked, http.StateClosed:
		delete(s.connections, conn.(*connection))
	}
}

type silenceableListener struct{ net.Listener }

func (l silenceableListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &connection{Conn: conn}, nil
}

type connection struct {
	net.Conn
	silent atomic.Bool
}

func (c *connection) Read(p []byte) (int, error) {
	for {
		n, err := c.Conn.Read(p)
		if !c.silent.Load() {
			return n, err
		}
		if err != nil {
			return 0, err
		}
	}
}

func (c *connection) Write(p []byte) (int, error) {
	if c.silent.Load() {
		return len(p), nil
	}
	return c.Conn.Write(p)
}
