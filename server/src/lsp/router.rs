//! Sends each incoming message where it belongs. It runs on the reading thread, so it must never wait
//! for the client: one that writes without reading would deadlock with it.

use std::io;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use futures::{FutureExt, Sink, SinkExt, StreamExt};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;
use tokio::runtime::{Builder, Handle};
use tower_lsp::jsonrpc::{Error, Id, Request, Response, Result};
use tower_lsp::{ExitedError, LspService};
use tower_service::Service;

use super::backend::Backend;
use super::features::Feature;
use super::transport::{Message, Output, Pending, Reply, TooLong, repair};
use super::watcher;
use super::wire::{DidChange, DidOpen, Query};
use super::worker::{Job, STACK};
use super::workspace::Workspace;

/// How long the server goes on, after `exit`, with what it was asked before.
const GRACE: Duration = Duration::from_secs(2);
/// A text this long takes about as long to take in as its grammar takes to compile.
const WORTH_A_HEAD_START: usize = 256 << 10;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Running,
    ShutDown,
}

pub struct Router {
    stage: Stage,
    service: LspService<Backend>,
    /// Where the client's answers to our requests go.
    answers: Box<dyn Sink<Response, Error = ExitedError> + Unpin>,
    workspace: Arc<Workspace>,
    output: Arc<Output>,
    pending: Arc<Pending>,
    runtime: Handle,
    /// The runtime's thread ends when this is dropped.
    _running: tokio::sync::oneshot::Sender<()>,
}

impl Router {
    pub fn start(output: Arc<Output>) -> io::Result<Router> {
        let runtime = Builder::new_current_thread().thread_stack_size(STACK).build()?;
        let handle = runtime.handle().clone();
        let (running, stopped) = tokio::sync::oneshot::channel();
        std::thread::Builder::new().name("service".into()).spawn(move || runtime.block_on(stopped))?;

        let (wake, woken) = mpsc::sync_channel(1);
        let (service, socket) = Backend::service(|client| Workspace::new(client, output.clone(), handle.clone(), wake));
        let workspace = service.inner().workspace.clone();
        watcher::start(Arc::downgrade(&workspace), woken)?;

        let (mut requests, answers) = socket.split();
        let writer = output.clone();
        handle.spawn(async move {
            while let Some(request) = requests.next().await {
                writer.send(&request);
            }
        });
        let (answers, pending) = (Box::new(answers), Arc::default());
        Ok(Router {
            stage: Stage::Starting,
            service,
            answers,
            workspace,
            output,
            pending,
            runtime: handle,
            _running: running,
        })
    }

    pub fn handle(&mut self, frame: std::result::Result<Vec<u8>, TooLong>) -> ControlFlow<()> {
        let text = match frame {
            Ok(body) => repair(body),
            Err(too_long) => {
                self.workspace.warn_user(too_long.to_string());
                self.refuse(Id::Null, Error { message: too_long.to_string().into(), ..Error::invalid_request() });
                return ControlFlow::Continue(());
            }
        };
        match Message::parse(&text) {
            Ok(message) if message.method.as_deref() == Some("exit") => return ControlFlow::Break(()),
            Ok(message) => match catch_unwind(AssertUnwindSafe(|| self.route(&message, &text)))
                .unwrap_or(Err(Error::internal_error()))
            {
                Ok(()) => {}
                Err(error) => match message.id {
                    Some(id) => self.refuse(id, error),
                    None => tracing::warn!("dropped {:?}: {}", message.method.unwrap_or_default(), error.message),
                },
            },
            Err(error) => self.refuse(Id::Null, error),
        }
        ControlFlow::Continue(())
    }

    /// Lets the work that was asked for finish, and says whether the client shut the server down.
    pub fn finish(self) -> bool {
        let (done, waiting) = mpsc::channel();
        let idle = self.workspace.idle();
        let runtime = self.runtime.clone();
        self.runtime.spawn(async move {
            idle.await;
            // A new task runs after all that were woken before it.
            runtime.spawn(async move { done.send(()) });
        });
        let _ = waiting.recv_timeout(GRACE);
        self.workspace.dismiss_workers();
        self.stage == Stage::ShutDown
    }

    fn route(&mut self, message: &Message, text: &str) -> Result<()> {
        let Some(method) = message.method.as_deref() else { return self.answer(message, text) };
        let workspace = &self.workspace;
        match (method, &message.id, self.stage) {
            ("initialize", Some(_), Stage::Starting) => return self.call_service(method, message),
            (_, Some(_), Stage::Starting) => {
                return Err(Error { message: "Server not initialized".into(), ..Error::new((-32002).into()) });
            }
            (_, Some(_), Stage::ShutDown) => return Err(Error::invalid_request()),
            (_, None, Stage::Starting | Stage::ShutDown) => {}
            ("textDocument/didOpen", None, _) => {
                if text.len() > WORTH_A_HEAD_START {
                    workspace.compile_ahead(message.params::<DidOpen<IgnoredAny>>()?.text_document);
                }
                workspace.open(message.params::<DidOpen>()?.text_document);
            }
            ("textDocument/didChange", None, _) => {
                let DidChange { text_document, content_changes } = message.params()?;
                if workspace.send(&text_document.uri, Job::Change(text_document.version, content_changes)).is_err() {
                    tracing::warn!("ignored an edit to {}, which is not open", text_document.uri);
                }
            }
            ("textDocument/didClose", None, _) => workspace.close(&message.params::<Query>()?.text_document.uri),
            ("$/cancelRequest", None, _) => {
                #[derive(Deserialize)]
                struct Cancel {
                    id: Id,
                }
                let Cancel { id } = message.params()?;
                if self.pending.take(&id) {
                    self.refuse(id, Error::request_cancelled());
                }
            }
            // tower-lsp would leave these unanswered.
            (_, Some(_), _) if method.starts_with("$/") => return Err(Error::method_not_found()),
            (_, Some(id), _) => match Feature::of(method) {
                Some(feature) => self.ask_document(feature, id, message.params()?)?,
                None => return self.call_service(method, message),
            },
            (_, None, _) => return self.call_service(method, message),
        }
        Ok(())
    }

    fn ask_document(&self, feature: Feature, id: &Id, query: Query) -> Result<()> {
        let uri = query.text_document.uri.clone();
        let job = Job::Request(feature, Box::new(query), Reply::new(id.clone(), &self.pending, &self.output)?);
        if let Err(Job::Request(_, _, reply)) = self.workspace.send(&uri, job) {
            self.runtime.spawn(async move { reply.send(()) });
        }
        Ok(())
    }

    /// Passes on the client's answer to one of our requests.
    fn answer(&mut self, message: &Message, text: &str) -> Result<()> {
        match serde_json::from_str::<Response>(text) {
            Ok(response) => drop(self.answers.send(response).now_or_never()),
            Err(_) if text.contains(r#""result""#) || text.contains(r#""error""#) => {
                tracing::warn!("ignored a malformed response")
            }
            Err(_) => self.refuse(message.id.clone().unwrap_or(Id::Null), Error::invalid_request()),
        }
        Ok(())
    }

    fn call_service(&mut self, method: &str, message: &Message) -> Result<()> {
        let mut request = Request::build(method.to_owned());
        if let Some(params) = Backend::acceptable_params(method, message.params::<Value>()?) {
            request = request.params(params);
        }
        if let Some(id) = &message.id {
            request = request.id(id.clone());
        }
        std::future::poll_fn(|context| self.service.poll_ready(context)).now_or_never();
        let mut call = Box::pin(AssertUnwindSafe(self.service.call(request.finish())).catch_unwind().map({
            let id = message.id.clone();
            move |outcome| {
                outcome.map_or_else(
                    |_| id.map(|id| Response::from_error(id, Error::internal_error())),
                    |it| it.ok().flatten(),
                )
            }
        }));
        if method == "shutdown" && message.id.is_some() {
            self.stage = Stage::ShutDown;
        }
        // Polling here runs the handler up to its first wait, and so in the order of arrival.
        match (&mut call).now_or_never() {
            Some(None) => {}
            Some(Some(response)) if self.stage == Stage::Starting => {
                // Nothing may be sent before this answer.
                self.output.send(&response);
                self.stage = if response.is_ok() { Stage::Running } else { Stage::Starting };
            }
            Some(response) => self.send_later(std::future::ready(response)),
            None => self.send_later(call),
        }
        Ok(())
    }

    fn refuse(&self, id: Id, error: Error) {
        self.send_later(std::future::ready(Some(Response::from_error(id, error))));
    }

    fn send_later(&self, response: impl Future<Output = Option<Response>> + Send + 'static) {
        let output = self.output.clone();
        self.runtime.spawn(async move { response.await.inspect(|response| output.send(response)).is_some() });
    }
}
