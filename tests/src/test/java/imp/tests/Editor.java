package imp.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** The editor's side of a conversation with {@code imp lsp}, over a process's standard streams. */
final class Editor {
  private final Process process;
  private final LanguageServer server;
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Future<Void> listening;
  private int version;

  Editor(ProcessBuilder command) throws IOException, InterruptedException, ExecutionException {
    process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            new Client(published), process.getInputStream(), process.getOutputStream());
    listening = launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    server.initialize(params).get();
    server.initialized(new InitializedParams());
  }

  /** Starts the server from the classes under test. */
  static Editor start() throws IOException, InterruptedException, ExecutionException {
    return new Editor(
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            "imp.cli.Main",
            "lsp"));
  }

  TextDocumentService documents() {
    return server.getTextDocumentService();
  }

  TextDocumentIdentifier open(String name, String text) {
    String uri = "file:///nowhere/" + name;
    documents()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "imp", ++version, text)));
    return new TextDocumentIdentifier(uri);
  }

  void change(TextDocumentIdentifier file, String text) {
    documents()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(file.getUri(), ++version),
                List.of(new TextDocumentContentChangeEvent(text))));
  }

  void save(TextDocumentIdentifier file) {
    documents().didSave(new DidSaveTextDocumentParams(file));
  }

  /** Waits for the next diagnostics of the text that was sent last. */
  List<Diagnostic> diagnostics() throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams next = published.take();
      if (Objects.equals(next.getVersion(), version)) {
        return next.getDiagnostics();
      }
    }
  }

  /** The processes that the server has started, and that are running. */
  List<ProcessHandle> verifiers() {
    return process.children().toList();
  }

  /** Returns the server's exit code. */
  int quit() throws InterruptedException, ExecutionException {
    server.shutdown().get();
    server.exit();
    int exitCode = process.waitFor();
    listening.cancel(true);
    return exitCode;
  }

  private record Client(BlockingQueue<PublishDiagnosticsParams> published)
      implements LanguageClient {
    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
      published.add(params);
    }

    @Override
    public void telemetryEvent(Object event) {}

    @Override
    public void showMessage(MessageParams message) {}

    @Override
    public void logMessage(MessageParams message) {}

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(
        ShowMessageRequestParams request) {
      return CompletableFuture.failedFuture(new UnsupportedOperationException());
    }
  }
}
