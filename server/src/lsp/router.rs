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
use super::editor::Editor;
use super::features::{AllTokens, Feature, Painting};
use super::protocol::wire::{DidChange, DidOpen, Query};
use super::transport::{Message, Output, Pending, Reply, TooLong, repair};
use super::watcher;
use super::workers::{self, Job, Workers};
use super::workspace::Workspace;
use crate::document::Units;
use crate::threads;

/// How long the server goes on, after `exit`, with what it was asked before.
const GRACE: Duration = Duration::from_secs(2);
/// A text this long takes about as long to take in as its grammar takes to compile.
const WORTH_A_HEAD_START: usize = 256 << 10;
const NOT_INITIALIZED: i64 = -32002;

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
    workers: Arc<Workers>,
    output: Arc<Output>,
    pending: Arc<Pending>,
    runtime: Handle,
    /// The runtime's thread ends when this is dropped.
    _running: tokio::sync::oneshot::Sender<()>,
}

impl Router {
    pub fn start(output: Arc<Output>) -> io::Result<Router> {
        let runtime = Builder::new_current_thread().thread_stack_size(threads::STACK).build()?;
        let handle = runtime.handle().clone();
        let (running, stopped) = tokio::sync::oneshot::channel();
        threads::spawn("service", move || runtime.block_on(stopped))?;

        let (wake, woken) = mpsc::sync_channel(1);
        let (service, socket) =
            Backend::service(|client| Workspace::new(Editor::new(client, output.clone(), handle.clone()), wake));
        let (workspace, workers) = (service.inner().workspace.clone(), service.inner().workers.clone());
        watcher::start(Arc::downgrade(&workspace), Arc::downgrade(&workers), woken)?;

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
            workers,
            output,
            pending,
            runtime: handle,
            _running: running,
        })
    }

    pub fn handle(&mut self, frame: std::result::Result<Vec<u8>, TooLong>) -> ControlFlow<()> {
        let text = match frame {
            Ok(body) => repair(body, self.workspace.editor.settings().units == Units::Utf8),
            Err(too_long) => {
                self.workspace.editor.warn_user(too_long.to_string());
                self.refuse(Id::Null, Error { message: too_long.to_string().into(), ..Error::invalid_request() });
                return ControlFlow::Continue(());
            }
        };
        match Message::parse(&text) {
            Ok(message) if message.method.as_deref() == Some("exit") => return ControlFlow::Break(()),
            Ok(message) => {
                let outcome = catch_unwind(AssertUnwindSafe(|| self.route(&message, &text)));
                match (outcome.unwrap_or(Err(Error::internal_error())), message.id) {
                    (Ok(()), _) => {}
                    (Err(error), Some(id)) => self.refuse(id, error),
                    (Err(error), None) => {
                        tracing::warn!("dropped {:?}: {}", message.method.unwrap_or_default(), error.message)
                    }
                }
            }
            Err(error) => self.refuse(Id::Null, error),
        }
        ControlFlow::Continue(())
    }

    /// Lets the work that was asked for finish, and says whether the client shut the server down.
    pub fn finish(self) -> bool {
        let (done, waiting) = mpsc::channel();
        let idle = self.workers.idle();
        let runtime = self.runtime.clone();
        self.runtime.spawn(async move {
            idle.await;
            // A new task runs after all that were woken before it.
            runtime.spawn(async move { done.send(()) });
        });
        let _ = waiting.recv_timeout(GRACE);
        self.workers.dismiss();
        self.stage == Stage::ShutDown
    }

    fn route(&mut self, message: &Message, text: &str) -> Result<()> {
        let Some(method) = message.method.as_deref() else { return self.answer(message, text) };
        match (&message.id, self.stage) {
            (Some(_), Stage::Starting) if method == "initialize" => self.initialize(message),
            (Some(_), Stage::Starting) => {
                Err(Error { message: "Server not initialized".into(), ..Error::new(NOT_INITIALIZED.into()) })
            }
            (Some(_), Stage::ShutDown) => Err(Error::invalid_request()),
            (Some(id), Stage::Running) => self.route_request(method, id, message),
            (None, Stage::Running) => self.route_notification(method, message, text.len()),
            (None, Stage::Starting | Stage::ShutDown) => Ok(()),
        }
    }

    fn initialize(&mut self, message: &Message) -> Result<()> {
        let response =
            self.call_service("initialize", message)?.now_or_never().flatten().ok_or_else(Error::internal_error)?;
        // Nothing may be sent before this answer.
        self.output.send(&response);
        if response.is_ok() {
            self.stage = Stage::Running;
        }
        Ok(())
    }

    fn route_notification(&mut self, method: &str, message: &Message, length: usize) -> Result<()> {
        match method {
            "textDocument/didOpen" => {
                if length > WORTH_A_HEAD_START {
                    self.workers.compile_ahead(message.params::<DidOpen<IgnoredAny>>()?.text_document);
                }
                self.workers.open(message.params::<DidOpen>()?.text_document);
            }
            "textDocument/didChange" => {
                let DidChange { text_document, content_changes } = message.params()?;
                let job = Job::Change { version: text_document.version, changes: content_changes };
                if self.workers.send(&text_document.uri, job).is_err() {
                    tracing::warn!("ignored an edit to {}, which is not open", text_document.uri);
                }
            }
            "textDocument/didClose" => self.workers.close(&message.params::<Query>()?.text_document.uri),
            "$/cancelRequest" => {
                #[derive(Deserialize)]
                struct Cancel {
                    id: Id,
                }
                let Cancel { id } = message.params()?;
                if self.pending.take(&id) {
                    self.refuse(id, Error::request_cancelled());
                }
            }
            _ => self.pass_to_service(method, message)?,
        }
        Ok(())
    }

    fn route_request(&mut self, method: &str, id: &Id, message: &Message) -> Result<()> {
        if let Some(painting) = Painting::of(method) {
            self.ask_document(painting, Job::Paint, id, message.params()?)
        } else if let Some(tokens) = AllTokens::of(method) {
            self.ask_document(tokens, Job::Tokens, id, message.params()?)
        } else if let Some(feature) = Feature::of(method) {
            self.ask_document(feature, Job::Request, id, message.params()?)
        } else if method.starts_with("$/") {
            // tower-lsp would leave these unanswered.
            Err(Error::method_not_found())
        } else {
            if method == "shutdown" {
                self.stage = Stage::ShutDown;
            }
            self.pass_to_service(method, message)
        }
    }

    fn ask_document<Wanted>(
        &self,
        wanted: Wanted,
        job: fn(Box<workers::Request<Wanted>>) -> Job,
        id: &Id,
        query: Query,
    ) -> Result<()> {
        let uri = query.text_document.uri.clone();
        let reply = Reply::new(id.clone(), &self.pending, &self.output)?;
        let unsent = self.workers.send(&uri, job(Box::new(workers::Request { wanted, query, reply }))).err();
        // A document that is not open has no answers.
        if let Some(reply) = unsent.and_then(Job::into_reply) {
            self.runtime.spawn(async move { reply.send(()) });
        }
        Ok(())
    }

    /// Passes on the client's answer to one of our requests.
    fn answer(&mut self, message: &Message, text: &str) -> Result<()> {
        match serde_json::from_str::<Response>(text) {
            Ok(response) => {
                self.answers.send(response).now_or_never();
            }
            Err(_) if text.contains(r#""result""#) || text.contains(r#""error""#) => {
                tracing::warn!("ignored a malformed response")
            }
            Err(_) => self.refuse(message.id.clone().unwrap_or(Id::Null), Error::invalid_request()),
        }
        Ok(())
    }

    fn pass_to_service(&mut self, method: &str, message: &Message) -> Result<()> {
        let mut call = Box::pin(self.call_service(method, message)?);
        // Polling here runs the handler up to its first wait, and so in the order of arrival.
        match (&mut call).now_or_never() {
            Some(None) => {}
            Some(response) => self.send_later(std::future::ready(response)),
            None => self.send_later(call),
        }
        Ok(())
    }

    fn call_service(
        &mut self,
        method: &str,
        message: &Message,
    ) -> Result<impl Future<Output = Option<Response>> + use<>> {
        let mut request = Request::build(method.to_owned());
        if let Some(params) = Backend::acceptable_params(method, message.params::<Value>()?) {
            request = request.params(params);
        }
        let id = message.id.clone();
        if let Some(id) = &id {
            request = request.id(id.clone());
        }
        std::future::poll_fn(|context| self.service.poll_ready(context)).now_or_never();
        let call = AssertUnwindSafe(self.service.call(request.finish())).catch_unwind();
        Ok(call.map(|outcome| match outcome {
            Ok(response) => response.ok().flatten(),
            Err(_panic) => id.map(|id| Response::from_error(id, Error::internal_error())),
        }))
    }

    fn refuse(&self, id: Id, error: Error) {
        self.send_later(std::future::ready(Some(Response::from_error(id, error))));
    }

    fn send_later(&self, response: impl Future<Output = Option<Response>> + Send + 'static) {
        let output = self.output.clone();
        self.runtime.spawn(async move {
            if let Some(response) = response.await {
                output.send(&response);
            }
        });
    }
}
