package catalog

// Count returns how many records have been seen so far. It does not wait for a listing that is under way.
func (c *Catalog) Count() int {
	c.cache.mu.Lock()
	defer c.cache.mu.Unlock()
	return len(c.cache.entries)
}
