package imp.embed.library;

import imp.api.ImpProgram;
import imp.api.SyntaxException;
import imp.embed.pipeline.EngineCache;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.FuncProgram;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.StackProgram;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.vm.code.StackCode;
import java.util.List;

/**
 * A text that has been compiled for the public API.
 *
 * @param program the program as the rest of the library sees it
 * @param embedded the same program as a user of the API sees it
 */
public record CompiledText(Program program, ImpProgram embedded) {
  /**
   * Reads source or stack code.
   *
   * @throws SyntaxException if the text is not a program of integers
   */
  public static CompiledText of(Source source) {
    try {
      Program program = ProgramReader.read(source);
      Engines.require(program, EngineKind.JIT);
      return new CompiledText(
          program,
          new EmbeddedProgram(
              source,
              program.variables(),
              program.funcSignature(),
              program.misreadings(),
              program.largestLiteral(),
              new EngineCache(program),
              new Callers(
                  () ->
                      program instanceof FuncProgram
                          ? new StackCode(List.of())
                          : program.code().code(),
                  program.openArrays(),
                  code -> new EngineCache(StackProgram.replacingCode(program, code)))));
    } catch (SourceException e) {
      throw new SyntaxException(EmbeddedProgram.position(source, e.at()), e.reason());
    }
  }
}
