# Sage's compiled code reaches the entries of a matrix only through `get_unsafe` and `set_unsafe`.

from sage.matrix.matrix_dense cimport Matrix_dense

cdef enum:
    # An entry is kept once it is made, so that loops are fast. This many take some 40 MB.
    MOST_KEPT = 1 << 17

MAX_KEPT_ENTRIES = MOST_KEPT


cdef class LazyMatrix(Matrix_dense):
    """
    A matrix that holds a grid, and makes an entry when it is asked for.

    It has the interface of ``EagerMatrix``, which describes that. A grid never changes, so edits wait
    beside it until it is next needed.
    """
    cdef object grid    # None while all the entries are kept, and none has been read
    cdef list kept      # by rows, with None for an entry that has not been made
    cdef Py_ssize_t kept_count
    cdef dict edits
    # Another thread can edit during any call of Python. What that call has made is then not stored.
    cdef size_t edit_count

    def _hold_grid(self, grid):
        self.grid, self.kept, self.kept_count, self.edits = grid, None, 0, None

    def _hold_entries(self, list entries not None):
        if len(entries) > MOST_KEPT:
            self._hold_grid(self._grid_of(self._nrows, self._ncols, entries))
        else:
            self.grid, self.kept, self.kept_count, self.edits = None, entries, len(entries), None

    cdef current_grid(self):
        grid, edits, edit_count = self.grid, self.edits, self.edit_count
        if grid is None:
            grid = self._grid_of(self._nrows, self._ncols, self.kept)
        elif edits:
            grid = grid.replaced(list(edits), self._grid_of(1, len(edits), list(edits.values())))
        if edit_count == self.edit_count:
            self.grid, self.edits = grid, None
        return grid

    @property
    def _bare(self):
        return self.current_grid()

    @property
    def _has_current_grid(self):
        return self.grid is not None and not self.edits

    cdef make_room(self, Py_ssize_t place):
        if self.kept is None or (self.kept_count >= MOST_KEPT and self.kept[place] is None):
            self.current_grid()
            if not self.edits:
                self.kept, self.kept_count = [None] * (self._nrows * self._ncols), 0

    cdef keep(self, Py_ssize_t place, entry):
        self.kept_count += self.kept[place] is None
        self.kept[place] = entry

    cdef get_unsafe(self, Py_ssize_t i, Py_ssize_t j):
        cdef Py_ssize_t place = i * self._ncols + j
        cdef size_t edit_count = self.edit_count
        entry = None if self.kept is None else self.kept[place]
        if entry is None:
            self.make_room(place)
            entry = self._element(self.grid, i, j)
            if edit_count == self.edit_count:
                self.keep(place, entry)
        return entry

    cdef set_unsafe(self, Py_ssize_t i, Py_ssize_t j, entry):
        cdef Py_ssize_t place = i * self._ncols + j
        self.make_room(place)
        self.keep(place, entry)
        if self.edits is None:
            self.edits = {}
        self.edits[place] = entry
        self.edit_count += 1

    def _list(self):
        if self.kept is not None and self.kept_count == len(self.kept):
            return self.kept
        cdef size_t edit_count = self.edit_count
        cdef list entries = self._elements(self._base_ring, self.current_grid())
        if len(entries) <= MOST_KEPT and edit_count == self.edit_count:
            self.kept, self.kept_count = entries, len(entries)
        return entries

    def __copy__(self):
        cls = type(self)
        cdef LazyMatrix result = LazyMatrix.__new__(cls, self._parent)
        if self._nrows * self._ncols > MOST_KEPT or self.kept is None:
            result.grid = self.current_grid()
        else:
            result.grid, result.kept, result.kept_count = self.grid, self.kept[:], self.kept_count
            result.edits = None if self.edits is None else self.edits.copy()
        if self._subdivisions is not None:
            result.subdivide(*self.subdivisions())
        return result
