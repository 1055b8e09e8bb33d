package imp.lsp.server;

import imp.Imp;
import imp.frontend.core.DeepStack;
import imp.semantics.run.ExitCode;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The language server's beginning and end. {@link Documents} does the work between. */
public final class ImpServer implements LanguageServer, WorkspaceService {
  private final Documents documents = new Documents();
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile boolean isShutDown;

  private ImpServer() {}

  /**
   * Serves one editor until it says to exit or closes the input. Returns the exit code, which the
   * protocol wants to be 1 if no shutdown came first.
   *
   * @param verifier the command that verifies a program on its standard input
   */
  public static int serve(InputStream in, OutputStream out, List<String> verifier) {
    ImpServer server = new ImpServer();
    ExecutorService threads = Executors.newCachedThreadPool(DeepStack::new);
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, threads, messages -> messages);
    server.documents.connect(launcher.getRemoteProxy(), verifier);
    Future<Void> listening = launcher.startListening();
    threads.execute(
        () -> {
          try {
            listening.get();
          } catch (InterruptedException | ExecutionException e) {
            server.isShutDown = false;
          }
          server.exit();
        });
    try {
      return server.exitCode.get();
    } catch (InterruptedException | ExecutionException e) {
      return ExitCode.WRONG;
    } finally {
      server.documents.stop();
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setDocumentFormattingProvider(true);
    offered.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Colouring.LEGEND, true));
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setRenameProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setHoverProvider(true);
    return CompletableFuture.completedFuture(
        new InitializeResult(offered, new ServerInfo("imp", Imp.version())));
  }

  /** The protocol's answer to this is null. */
  @Override
  public CompletableFuture<Object> shutdown() {
    isShutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    exitCode.complete(isShutDown ? ExitCode.OK : ExitCode.WRONG);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return this;
  }

  /** There are no settings, no traces, and no programs of several files. */
  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {}

  @Override
  public void setTrace(SetTraceParams params) {}
}
