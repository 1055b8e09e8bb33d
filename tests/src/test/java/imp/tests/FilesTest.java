package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as editors save them, and {@code imp fmt}. */
class FilesTest {
  private static final String TEXT = "größe := 6;\n\tprint \"é\";\n\tx := größe / 0";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void everyEncodingAndLineEndGivesTheCleanFilesResult(String encoding) {
    Charset charset = Charset.forName(encoding);
    String pasted = TEXT.replace(" :=", "\u00A0:=").replace("\"é\"", "“é”");
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        byte[] bytes = (mark + pasted.replace("\n", lineEnd)).getBytes(charset);
        Result result = Result.imp(new ByteArrayInputStream(bytes), List.of("run", "-"));
        assertThat(result.out()).isEqualTo("é\ngröße = 6\nx = 0\n");
        assertThat(result.err()).startsWith("<stdin>:3:13: division by zero\n");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void integersOnStandardInputMayHaveSignsAndAnyWhiteSpace(String encoding) {
    byte[] bytes = "\uFEFF+1\r\n\u00A0-2\t−3".getBytes(Charset.forName(encoding));
    assertThat(
            Result.imp(new ByteArrayInputStream(bytes), List.of("run", "-e", "input a, b, c"))
                .out())
        .isEqualTo("a = 1\nb = -2\nc = -3\n");
  }

  @Test
  void fmtReplacesAFileThroughALinkAndKeepsItsPermissions(@TempDir Path temp) throws IOException {
    Path file = Files.writeString(temp.resolve("a.imp"), "x=1 # one\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
    String link = Files.createSymbolicLink(temp.resolve("link"), file).toString();
    assertThat(Result.imp("fmt", "--check", link)).isEqualTo(new Result(1, link + "\n", ""));
    assertThat(Result.imp("fmt", "--write", link)).isEqualTo(new Result(0, "", ""));
    assertThat(Result.imp("fmt", "--check", link).exitCode()).isZero();
    assertThat(file).hasContent("x := 1 // one");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rwxr-----");
    assertThat(temp.toFile().list()).containsExactlyInAnyOrder("a.imp", "link");
  }

  @Test
  void fmtLeavesAWrongFileAloneAndGoesOn(@TempDir Path temp) throws IOException {
    Path wrong = Files.writeString(temp.resolve("a.imp"), "x :=");
    Path right = Files.writeString(temp.resolve("b.imp"), "x:=1");
    assertThat(
            Result.imp("fmt", "--write", "--to=k", wrong.toString(), right.toString()).exitCode())
        .isEqualTo(2);
    assertThat(wrong).hasContent("x :=");
    assertThat(right).hasContent("int x;\nx = 1;");
  }

  @Test
  void anotherEngineGetsTheSyntaxThatItAsksFor(@TempDir Path temp) throws IOException {
    Result result =
        Result.imp(
            "fuzz",
            "--syntax=isabelle",
            "--features=core",
            "--out=" + temp,
            "--against",
            "grep -q Plus {} && exit 1; grep -q '::= N 1$' {} && echo x = 1; true");
    assertThat(result.out()).contains("'' ::= ").contains("--syntax=isabelle");
  }
}
