package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddingTest {
  @Test
  void theManualsExamplesRunOnTheClassPathAndOnTheModulePath(@TempDir Path temp) throws Exception {
    String examples = String.join("\n", ManualTest.blocks("java"));
    Path main =
        Files.writeString(
            temp.resolve("Main.java"),
            """
        package user;
        import imp.Imp;
        import imp.api.*;
        import java.io.StringReader;
        import java.math.BigInteger;
        import java.time.Duration;
        import java.util.List;
        import java.util.Map;
        import javax.script.*;
        public class Main {
          public static void main(String[] args) throws Exception {
            %s
          }
        }"""
                .formatted(examples));
    Path module =
        Files.writeString(
            temp.resolve("module-info.java"),
            "module user { requires imp.jit; requires java.scripting; }");
    String out = temp.resolve("out").toString();
    Jvms.javac("-p", Jvms.library(), "-d", out, main.toString(), module.toString());
    String path = out + File.pathSeparator + Jvms.library();
    Result expected =
        new Result(
            0,
            "15511210043330985984000000\nEND_OF_INPUT at <string>:1:16 with {i=2, n=3, s=7, x=4}\n"
                + "3 cells: [6, 8, 10]\n42\n",
            "");
    assertThat(Jvms.java("", "-cp", path, "user.Main")).isEqualTo(expected);
    assertThat(Jvms.java("", "-p", path, "-m", "user/user.Main")).isEqualTo(expected);
  }

  @Test
  void theClassesOfProgramsThatAreNoLongerUsedAreUnloaded() throws Exception {
    Result result =
        Jvms.java(
            "",
            "-Xmx32m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:MaxMetaspaceSize=8m",
            "-cp",
            System.getProperty("java.class.path"),
            ManyPrograms.class.getName(),
            "4000");
    assertThat(result.err()).isEmpty();
    assertThat(Integer.parseInt(result.out().strip())).isGreaterThan(1000);
  }
}
