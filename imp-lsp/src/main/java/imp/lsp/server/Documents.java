package imp.lsp.server;

import imp.frontend.core.DeepStack;
import imp.frontend.text.SourceException;
import imp.lsp.analysis.Language;
import imp.lsp.analysis.Renaming;
import imp.lsp.analysis.Span;
import imp.lsp.analysis.Symbol;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;

/**
 * Keeps the open documents, and answers questions about them. A text that is no program has no
 * names, and so gets empty answers.
 */
final class Documents implements TextDocumentService {
  private final Map<String, Document> open = new ConcurrentHashMap<>();
  private final ExecutorService worker = Executors.newSingleThreadExecutor(DeepStack::new);
  private Optional<Diagnostics> diagnostics = Optional.empty();

  void connect(LanguageClient client, List<String> verifier) {
    diagnostics = Optional.of(new Diagnostics(client, verifier, open));
  }

  void stop() {
    diagnostics.ifPresent(Diagnostics::stop);
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    update(new Document(item.getUri(), item.getVersion(), item.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier id = params.getTextDocument();
    params
        .getContentChanges()
        .forEach(
            change ->
                update(
                    new Document(
                        id.getUri(),
                        Objects.requireNonNullElse(id.getVersion(), 0),
                        change.getText())));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    Optional.ofNullable(open.get(params.getTextDocument().getUri()))
        .ifPresent(diagnostics.orElseThrow()::saved);
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    open.remove(params.getTextDocument().getUri());
    diagnostics.orElseThrow().closed(params.getTextDocument().getUri());
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return answer(
        params.getTextDocument(),
        document -> {
          try {
            String formatted = document.language().formatted(document.text());
            return formatted.equals(document.text())
                ? List.of()
                : List.of(document.replacement(formatted));
          } catch (SourceException e) {
            return List.of();
          }
        });
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return answer(params.getTextDocument(), document -> Colouring.of(document, symbols(document)));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        document ->
            Either.forLeft(
                locations(
                    document,
                    symbolAt(document, params.getPosition()).map(Symbol::definition).stream())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return answer(
        params.getTextDocument(),
        document ->
            locations(
                document,
                symbolAt(document, params.getPosition()).stream()
                    .flatMap(
                        symbol ->
                            symbol.mentions().stream()
                                .filter(
                                    mention ->
                                        params.getContext().isIncludeDeclaration()
                                            || !mention.equals(symbol.definition())))));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answer(
        params.getTextDocument(),
        document -> {
          Symbol symbol =
              symbolAt(document, params.getPosition())
                  .orElseThrow(() -> refusal("there is no name here, or the file has an error"));
          Optional<String> objection =
              Renaming.objection(document.language(), document.text(), symbol, params.getNewName());
          if (objection.isPresent()) {
            throw refusal(objection.get());
          }
          return new WorkspaceEdit(
              Map.of(
                  document.uri(),
                  symbol.mentions().stream()
                      .map(mention -> new TextEdit(document.range(mention), params.getNewName()))
                      .toList()));
        });
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(
        params.getTextDocument(),
        document ->
            symbols(document).stream()
                .filter(Symbol::isOutlined)
                .map(
                    symbol -> {
                      Range range = document.range(symbol.definition());
                      SymbolKind kind =
                          symbol.role() == Span.Role.FUNCTION
                              ? SymbolKind.Function
                              : symbol.role() == Span.Role.LABEL
                                  ? SymbolKind.Key
                                  : SymbolKind.Variable;
                      return Either.<SymbolInformation, DocumentSymbol>forRight(
                          new DocumentSymbol(symbol.name(), kind, range, range, symbol.head()));
                    })
                .toList());
  }

  /** The answer is plain text, so that nothing in a program is taken for markup. */
  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(
        params.getTextDocument(),
        document -> {
          int at = document.offset(params.getPosition());
          Language language = document.language();
          String text =
              symbolAt(document, params.getPosition())
                  .map(Symbol::head)
                  .or(
                      () ->
                          language.tokens(document.text()).stream()
                              .filter(token -> token.at() <= at && at < token.end())
                              .findFirst()
                              .flatMap(token -> language.help(document.text(), token)))
                  .orElse("");
          return text.isEmpty()
              ? new Hover(List.of())
              : new Hover(new MarkupContent(MarkupKind.PLAINTEXT, text));
        });
  }

  private void update(Document document) {
    open.put(document.uri(), document);
    diagnostics.orElseThrow().changed(document);
  }

  /** Answers about the version that is current now. */
  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier id, Function<Document, T> question) {
    Document document = open.get(id.getUri());
    return document == null
        ? CompletableFuture.failedFuture(refusal("the file is not open"))
        : CompletableFuture.supplyAsync(() -> question.apply(document), worker);
  }

  private static List<Symbol> symbols(Document document) {
    try {
      return document.language().symbols(document.text());
    } catch (SourceException e) {
      return List.of();
    }
  }

  private static Optional<Symbol> symbolAt(Document document, Position position) {
    int at = document.offset(position);
    return symbols(document).stream()
        .filter(
            symbol ->
                symbol.mentions().stream()
                    .anyMatch(mention -> mention.at() <= at && at <= mention.end()))
        .findFirst();
  }

  private static List<Location> locations(Document document, Stream<Span> spans) {
    return spans.map(span -> new Location(document.uri(), document.range(span))).toList();
  }

  private static ResponseErrorException refusal(String reason) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, reason, Map.of()));
  }
}
