// Iteration. The type is made with the C API alone, since a row takes only a few nanoseconds.

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>
#include <utility>

#include "item_rows.hpp"
#include "threads.hpp"

namespace permdex::python {
namespace {

/// Rows are compared a word at a time, which may read this far past one.
constexpr std::size_t word_bytes = sizeof(std::uint64_t);

/// The rows from some index on, a block at a time.
class block_reader {
 public:
  block_reader(const space& rows, std::size_t first)
      : source_(rows, first), size_(first), width_(internal::drawn_width(rows)) {}

  /// Returns the number of rows, which is 0 at the end. Blocks start small, in case the caller
  /// stops early.
  template <class T>
  std::size_t read(std::vector<T>& block) {
    check_signals();
    const std::size_t wanted =
        std::min(internal::rows_per_block(width_ * sizeof(T)), (4 * size_) + 1);
    block.resize((wanted * width_) + word_bytes);
    return size_ = watched([&] { return source_.read(block.data(), wanted); });
  }

 private:
  internal::row_stream source_;
  std::size_t size_;
  std::size_t width_;
};

/// Like itertools, it refills a tuple that it gave earlier if nobody else has that now.
template <class T>
class row_iterator {
 public:
  row_iterator(nb::handle owner, const item_rows& of)
      : owner_(nb::borrow(owner)),
        of_(&of),
        lists_(of.tuples.lists()),
        width_(of.rows.width()),
        has_plain_items_(of.has_plain_items == true),
        items_by_place_(of.items_by_place.empty() ? nullptr : of.items_by_place.data()) {
    if constexpr (sizeof(T) == 1) {
      row_ = of.opening.data();
      left_ = of.opening_rows;
    }
  }

  /// The quick twin of next(), which gives null where it does not apply.
  [[gnu::always_inline]] PyObject* quick_next() noexcept {
    given_tuple* given = given_.data();
    if (!given->is_free()) ++given;
    if (left_ == 0 || !given->is_free() || items_by_place_ == nullptr) return nullptr;
    --left_;
    const std::size_t width = width_;
    const T* row = std::exchange(row_, row_ + width);
    PyObject** slots = slots_of(given->tuple);
    PyObject* const* const* items = items_by_place_;
    const std::size_t first = first_difference(std::exchange(given->row, row), row);
    // From the end, so that the first stores need not wait for that result.
    std::size_t place = width;
    do {
      --place;
      PyObject* old = std::exchange(slots[place], Py_NewRef(items[place][row[place]]));
      // A list holds it too.
      Py_SET_REFCNT(old, Py_REFCNT(old) - 1);
    } while (place > first);
    return Py_NewRef(given->tuple.ptr());
  }

  /// Null at the end.
  PyObject* next() {
    if (left_ == 0 && !refill()) return nullptr;
    --left_;
    const T* row = std::exchange(row_, row_ + width_);
    const auto given = std::ranges::find_if(given_, &given_tuple::is_free);
    return given == given_.end() ? renew(row) : rewrite(*given, row);
  }

  int traverse(visitproc visit, void* arg) const {
    for (const nb::object* held : {&owner_, &given_[0].tuple, &given_[1].tuple})
      Py_VISIT(held->ptr());
    return 0;
  }

 private:
  struct given_tuple {
    nb::object tuple;
    /// What it holds; null once that block is gone.
    const T* row = nullptr;

    [[nodiscard]] bool is_free() const {
      // From 3.14 a tuple remembers its hash.
      return python_version() < 0x030E0000 && row != nullptr && Py_REFCNT(tuple.ptr()) == 1;
    }
  };

  PyObject* rewrite(given_tuple& given, const T* row) {
    PyObject** slots = slots_of(given.tuple);
    // Making an int can fail, and leave the tuple as neither row.
    for (std::size_t place = first_difference(std::exchange(given.row, nullptr), row);
         place < width_; ++place)
      Py_DECREF(std::exchange(
          slots[place], lists_[lists_.size() == 1 ? 0 : place % lists_.size()].get(row[place])));
    given.row = row;
    // The collector stops tracking a tuple of plain values, and the new ones may not be plain.
    if (!has_plain_items_ && PyObject_GC_IsTracked(given.tuple.ptr()) == 0)
      PyObject_GC_Track(given.tuple.ptr());
    return Py_NewRef(given.tuple.ptr());
  }

  /// Of two rows of a space, which always differ.
  static std::size_t first_difference(const T* left, const T* right) {
    for (std::size_t first = 0;; first += word_bytes / sizeof(T)) {
      if (const std::uint64_t changes = word_at(left + first) ^ word_at(right + first))
        return first + (static_cast<std::size_t>(std::countr_zero(changes)) / (8 * sizeof(T)));
    }
  }

  static std::uint64_t word_at(const T* entries) {
    static_assert(std::endian::native == std::endian::little);
    std::uint64_t word = 0;
    std::memcpy(&word, entries, sizeof word);
    return word;
  }

  [[gnu::noinline]] PyObject* renew(const T* row) {
    const use_mark mark(this);
    if (of_->tuples.has_groups())
      return groups_of(lists_[0], std::span{row, width_}).release().ptr();
    nb::object tuple = tuple_of(lists_, std::span{row, width_});
    if (has_plain_items_) PyObject_GC_UnTrack(tuple.ptr());
    older_ = 1 - older_;
    given_[1 - older_] = {tuple, row};
    return tuple.release().ptr();
  }

  [[gnu::noinline]] bool refill() {
    if (of_->opening_is_all) return false;
    if (users_ > 0) throw std::runtime_error("the iterator is already in use");
    const use_mark mark(this);
    if (!reader_) reader_ = std::make_unique<block_reader>(of_->rows, of_->opening_rows);
    for (given_tuple& given : given_) given.row = nullptr;
    older_ = 0;
    left_ = reader_->read(block_);
    row_ = block_.data();
    return left_ > 0;
  }

  /// A signal handler or the collector can let another thread in, which must leave the block alone.
  struct use_mark {
    explicit use_mark(row_iterator* of) : users(&of->users_) { ++*users; }
    use_mark(const use_mark&) = delete;
    use_mark& operator=(const use_mark&) = delete;
    ~use_mark() { --*users; }

    int* users;
  };

  nb::object owner_;
  const item_rows* of_;
  std::span<const item_source> lists_;
  std::size_t width_;
  bool has_plain_items_;
  PyObject* const* const* items_by_place_;
  int users_ = 0;
  const T* row_ = nullptr;
  std::size_t left_ = 0;
  /// Two, since a for loop still holds the previous row when it asks for the next.
  std::array<given_tuple, 2> given_;
  std::size_t older_ = 0;
  std::unique_ptr<block_reader> reader_;
  std::vector<T> block_;
};

template <class T>
struct iterator_object {
  PyObject head;
  row_iterator<T> rows;

  static row_iterator<T>& in(PyObject* self) {
    return reinterpret_cast<iterator_object*>(self)->rows;
  }

  static PyObject* next(PyObject* self) noexcept {
    PyObject* row = in(self).quick_next();
    return row != nullptr ? row : plain_next(self);
  }

  [[gnu::noinline]] static PyObject* plain_next(PyObject* self) noexcept {
    try {
      return in(self).next();
    } catch (...) {
      raise_current_exception();
      return nullptr;
    }
  }

  static int traverse(PyObject* self, visitproc visit, void* arg) {
    Py_VISIT(Py_TYPE(self));
    return in(self).traverse(visit, arg);
  }

  static void destroy(PyObject* self) {
    const nb::object own_type = nb::steal(reinterpret_cast<PyObject*>(Py_TYPE(self)));
    PyObject_GC_UnTrack(self);
    std::destroy_at(&in(self));
    PyObject_GC_Del(self);
  }

  static PyTypeObject* make_type() {
    std::array slots{slot(Py_tp_iter, PyObject_SelfIter), slot(Py_tp_iternext, next),
                     slot(Py_tp_traverse, traverse), slot(Py_tp_dealloc, destroy), PyType_Slot{}};
    PyType_Spec spec{
        .name = "permdex._core.RowIterator",
        .basicsize = sizeof(iterator_object),
        .itemsize = 0,
        .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_DISALLOW_INSTANTIATION,
        .slots = slots.data()};
    return reinterpret_cast<PyTypeObject*>(checked(PyType_FromSpec(&spec)).release().ptr());
  }

  static nb::object make(nb::handle owner, const item_rows& of) {
    nb::object made = checked(reinterpret_cast<PyObject*>(PyObject_GC_New(iterator_object, type)));
    std::construct_at(&in(made.ptr()), owner, of);
    PyObject_GC_Track(made.ptr());
    return made;
  }

  static inline PyTypeObject* type = nullptr;
};

/// Setting out on a walk costs as much as some dozens of rows, so a sequence keeps its first ones.
void keep_opening(item_rows& of) {
  constexpr std::size_t most_rows = 256;
  constexpr std::size_t most_bytes = 1'024;
  const std::size_t width = of.rows.width();
  if (width > 16) return;
  const integer count = of.rows.count();
  const std::size_t rows =
      internal::at_most(count, std::min(most_rows, most_bytes / std::max<std::size_t>(width, 1)));
  std::vector<std::uint8_t> opening((rows * width) + word_bytes);
  if (rows == 0) return;
  watched([&] { internal::walker(of.rows).read(0, opening.data(), rows); });
  // Another thread may have got there first.
  if (of.has_plain_items || !of.opening.empty()) return;
  of.opening = std::move(opening);
  of.opening_rows = rows;
  of.opening_is_all = count == rows;
}

void look_at_items(item_rows& of) {
  constexpr std::size_t most_width = 1'000;
  const std::span lists = of.tuples.lists();
  const bool is_plain = of.tuples.has_plain_items();
  of.has_plain_items = is_plain;
  if (!is_plain || of.rows.width() > most_width || !std::ranges::all_of(lists, &item_source::slots))
    return;
  for (std::size_t place = 0; place < of.rows.width(); ++place)
    of.items_by_place.push_back(lists[place % lists.size()].slots());
}

}  // namespace

nb::object iterate(nb::handle owner, item_rows& of) {
  const bool fits_bytes = of.rows.symbols() <= 256;
  if (!of.has_plain_items) {
    const bool is_counted = internal::is_counted(of.rows) ||
                            released([&] { return internal::counts_quickly(of.rows); });
    if (fits_bytes && is_counted && !of.has_plain_items) keep_opening(of);
    if (!of.has_plain_items) look_at_items(of);
  }
  return fits_bytes ? iterator_object<std::uint8_t>::make(owner, of)
                    : iterator_object<std::uint32_t>::make(owner, of);
}

void make_iterator_types() {
  iterator_object<std::uint8_t>::type = iterator_object<std::uint8_t>::make_type();
  iterator_object<std::uint32_t>::type = iterator_object<std::uint32_t>::make_type();
}

}  // namespace permdex::python
