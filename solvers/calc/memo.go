package calc

import "sync"

// memo keeps what is costly to work out from a text, since a whole class hands in the same equations.
type memo[V any] struct {
	mu     sync.RWMutex
	values map[string]V
}

// get keeps no error, because callers add to one.
func (m *memo[V]) get(key string, build func() (V, error)) (V, error) {
	const most = 128
	m.mu.RLock()
	value, ok := m.values[key]
	m.mu.RUnlock()
	if ok {
		return value, nil
	}
	value, err := build()
	if err != nil {
		return value, err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.values) == 0 || len(m.values) >= most {
		m.values = map[string]V{}
	}
	m.values[key] = value
	return value, nil
}
