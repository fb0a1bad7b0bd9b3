// doctest's own `main` passes a suite in which a case was skipped. This one has ctest say so.
#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <iostream>

int main(int argc, char** argv) {
  constexpr int skippedStatus = 77;
  doctest::Context context(argc, argv);
  int status = context.run();
  if (status != 0 || context.shouldExit())
    return status;
  for (const doctest::detail::TestCase& test : doctest::detail::getRegisteredTests())
    if (test.m_skip) {
      std::cout << "skipped: " << test.m_name << '\n';
      status = skippedStatus;
    }
  return status;
}
