package imp.verify.smt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverUnavailableTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      /lib64/libc.so.6: version `GLIBC_2.34' not found                      | libraries are too old
      /lib64/libstdc++.so.6: version `GLIBCXX_3.4.30' not found             | libraries are too old
      Error loading shared library ld-linux-x86-64.so.2: No such file       | too old or missing
      Symbol not found: __ZNSt3__14sortEv (which was built for Mac OS X 13) | macOS 13
      Can't find dependent libraries                                        | too old or missing
      failed to map segment from shared object                              | temporary directory
      invalid ELF header                                                    | not one that imp knows
      """)
  void theAdviceFollowsWhatTheLoaderSays(String message, String advice) {
    SolverUnavailable failure =
        new SolverUnavailable(new UnsatisfiedLinkError("/tmp/turnkey1/libz3.so: " + message));
    assertThat(failure.detail()).contains(message);
    assertThat(failure.advice()).contains(advice);
  }
}
