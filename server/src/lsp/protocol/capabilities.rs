//! What the server offers a client.

use tower_lsp::lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, ExecuteCommandOptions, FoldingRangeProviderCapability,
    HoverProviderCapability, OneOf, SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions,
    ServerCapabilities, TextDocumentSyncKind, TextDocumentSyncOptions, WorkspaceFoldersServerCapabilities,
    WorkspaceServerCapabilities,
};

use super::settings::{FixForm, Settings};
use crate::document::{Legend, legend};

/// The command of a quick fix. Its argument is the `WorkspaceEdit`.
pub const APPLY_EDIT: &str = "lexlight.applyEdit";

pub fn offered_to(settings: &Settings) -> ServerCapabilities {
    let Legend { types, modifiers } = legend();
    let legend = SemanticTokensLegend {
        token_types: types.into_iter().map(Into::into).collect(),
        token_modifiers: modifiers.into_iter().map(Into::into).collect(),
    };
    let full = Some(SemanticTokensFullOptions::Delta { delta: Some(true) });
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let fixes = CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() };
    let commands = ExecuteCommandOptions { commands: vec![APPLY_EDIT.into()], ..Default::default() };
    let folders =
        WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
    ServerCapabilities {
        position_encoding: settings.encoding().map(Into::into),
        text_document_sync: Some(sync.into()),
        semantic_tokens_provider: Some(
            SemanticTokensOptions { legend, range: Some(true), full, ..Default::default() }.into(),
        ),
        hover_provider: Some(HoverProviderCapability::Simple(true)),
        completion_provider: Some(CompletionOptions::default()),
        definition_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(FoldingRangeProviderCapability::Simple(true)),
        code_action_provider: Some(if settings.fix_form == Some(FixForm::Literal) {
            fixes.into()
        } else {
            true.into()
        }),
        execute_command_provider: (settings.fix_form == Some(FixForm::Command)).then_some(commands),
        workspace: Some(WorkspaceServerCapabilities { workspace_folders: Some(folders), file_operations: None }),
        ..Default::default()
    }
}
