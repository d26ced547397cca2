// What CaDiCaL's C interface lacks: a solver that ignores the environment, and calls that report
// a lack of memory. An exception that reached Rust would abort the process.

#include <cstddef>
#include <new>

// These declarations are those of CaDiCaL 1.9.5, which Cargo.toml pins.
namespace CaDiCaL {
struct Option {
  const char *name;
  int def;
};
class Options {
public:
  static Option *has(const char *name);
};
} // namespace CaDiCaL

extern "C" {

struct CCaDiCaL;
CCaDiCaL *ccadical_init();
void ccadical_set_option(CCaDiCaL *, const char *name, int value);
void ccadical_add(CCaDiCaL *, int literal);
int ccadical_solve(CCaDiCaL *);
int ccadical_val(CCaDiCaL *, int literal);

// Returns null if memory ran out.
CCaDiCaL *ucycle_solver_new() noexcept {
  try {
    return ccadical_init();
  } catch (const std::bad_alloc &) {
    return nullptr;
  }
}

// Gives an option its default value, if there is one of this name.
void ucycle_solver_reset(CCaDiCaL *solver, const char *name) noexcept {
  if (const CaDiCaL::Option *option = CaDiCaL::Options::has(name))
    ccadical_set_option(solver, name, option->def);
}

// Returns 0, or -1 if memory ran out.
int ucycle_solver_add(CCaDiCaL *solver, const int *literals, std::size_t count) noexcept {
  try {
    for (std::size_t at = 0; at < count; at++)
      ccadical_add(solver, literals[at]);
    ccadical_add(solver, 0);
    return 0;
  } catch (const std::bad_alloc &) {
    return -1;
  }
}

// Returns 10 for a model, 20 for none, 0 for neither, or -1 if memory ran out.
int ucycle_solver_solve(CCaDiCaL *solver) noexcept {
  try {
    const int status = ccadical_solve(solver);
    // The first look at a model completes it, which takes memory.
    if (status == 10)
      ccadical_val(solver, 1);
    return status;
  } catch (const std::bad_alloc &) {
    return -1;
  }
}
}
