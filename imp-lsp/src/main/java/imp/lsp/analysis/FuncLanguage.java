package imp.lsp.analysis;

import imp.embed.pipeline.FuncProgram;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.func.syntax.FuncLexer;
import imp.func.syntax.FuncPrinter;
import imp.func.syntax.FuncToken;
import imp.func.tree.Declaration;
import imp.func.tree.Phrase;
import imp.func.tree.Term;
import imp.func.tree.Variable;
import imp.semantics.value.Constant;
import imp.vm.code.StackCode;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** FUNC. */
final class FuncLanguage implements Language {
  @Override
  public List<Problem> problems(String text) {
    try {
      return read(text).resolution().inputs().values().stream()
          .map(
              use ->
                  new Problem(
                      use.at(),
                      Problem.Severity.NOTE,
                      use.name() + " is not bound, so it is an input"))
          .toList();
    } catch (SourceException e) {
      return List.of(Problem.of(e));
    }
  }

  @Override
  public List<Span> tokens(String text) {
    return FuncLexer.soundTokens(text).stream()
        .map(
            token ->
                new Span(
                    token.at(),
                    token.end(),
                    switch (token.kind()) {
                      case NAME ->
                          Constant.named(token.text()).isPresent()
                              ? Span.Role.FUNCTION
                              : Span.Role.VARIABLE;
                      case INTEGER -> Span.Role.NUMBER;
                      case SYMBOL, END ->
                          Names.isName(token.text()) ? Span.Role.KEYWORD : Span.Role.OPERATOR;
                    }))
        .toList();
  }

  /** A name is the first one at or after its phrase. */
  @Override
  public List<Symbol> symbols(String text) {
    NavigableMap<Integer, FuncToken> names = new TreeMap<>();
    FuncLexer.soundTokens(text).stream()
        .filter(token -> token.kind() == FuncToken.Kind.NAME)
        .forEach(token -> names.put(token.at(), token));
    Symbols symbols = new Symbols();
    read(text).resolution().mentions().entrySet().stream()
        .sorted(Comparator.comparingInt(mention -> mention.getKey().at()))
        .forEach(
            mention -> {
              Phrase phrase = mention.getKey();
              Variable variable = mention.getValue();
              FuncToken token = Objects.requireNonNull(names.ceilingEntry(phrase.at())).getValue();
              Span span =
                  new Span(
                      token.at(),
                      token.end(),
                      variable.function().isPresent()
                          ? Span.Role.FUNCTION
                          : phrase instanceof Term.Lambda
                              ? Span.Role.PARAMETER
                              : Span.Role.VARIABLE);
              symbols.mention(variable, span);
              if (!(phrase instanceof Term.Name)) {
                symbols.define(variable, span, head(variable));
              }
              if (phrase instanceof Declaration && variable.owner().isEmpty()) {
                symbols.outline(variable);
              }
            });
    return symbols.list(text);
  }

  @Override
  public String formatted(String text) {
    return FuncPrinter.format(text);
  }

  @Override
  public StackCode code(String text) {
    return read(text).code().code();
  }

  private static String head(Variable variable) {
    return variable
        .function()
        .map(
            function ->
                function.parameters().stream()
                    .map(parameter -> "%" + parameter.name() + ". ")
                    .collect(Collectors.joining("", "val " + variable.name() + " = ", "...")))
        .orElse("");
  }

  private static FuncProgram read(String text) {
    return ProgramReader.readFunc(new Source("", text), SourceOptions.DEFAULT);
  }
}
