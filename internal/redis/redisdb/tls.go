package redisdb

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
)

// tlsFiles are the paths of PEM files: the CA to trust in place of the system's, and the client's certificate and key.
type tlsFiles struct{ ca, cert, key string }

// load adds the files to config, which is nil for a URL without TLS.
func (f tlsFiles) load(config *tls.Config) error {
	if config == nil && f != (tlsFiles{}) {
		return errors.New("REDIS_URL: ca_file, cert_file and key_file need TLS; start the address with rediss://")
	}
	if f.ca != "" {
		pem, err := os.ReadFile(f.ca)
		if err != nil {
			return fmt.Errorf("REDIS_URL: ca_file: %w", err)
		}
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(pem) {
			return fmt.Errorf("REDIS_URL: ca_file: %s holds no PEM certificate", f.ca)
		}
	}
	if (f.cert == "") != (f.key == "") {
		return errors.New("REDIS_URL: give both cert_file and key_file, or neither")
	}
	if f.cert != "" {
		pair, err := tls.LoadX509KeyPair(f.cert, f.key)
		if err != nil {
			return fmt.Errorf("REDIS_URL: cert_file and key_file: %w", err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	return nil
}
