//! The package: a zip archive with the two XML files that marketplaces read.

use std::collections::BTreeSet;
use std::io::{Cursor, Write};

use anyhow::Result;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipWriter};

use super::{Extension, ICON_FILE, LICENSE_FILE, MANIFEST_FILE, OLDEST_VSCODE, README_FILE};
use crate::display::escape;

const XML_HEADER: &str = r#"<?xml version="1.0" encoding="utf-8"?>"#;
const ASSETS: [(&str, &str); 4] = [
    (MANIFEST_FILE, "Microsoft.VisualStudio.Code.Manifest"),
    (README_FILE, "Microsoft.VisualStudio.Services.Content.Details"),
    (LICENSE_FILE, "Microsoft.VisualStudio.Services.Content.License"),
    (ICON_FILE, "Microsoft.VisualStudio.Services.Icons.Default"),
];

impl Extension {
    /// The same extension always gives the same bytes.
    pub fn vsix(&self) -> Result<Vec<u8>> {
        let options = SimpleFileOptions::default().last_modified_time(DateTime::default()).unix_permissions(0o644);
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        let mut add = |name: &str, bytes: &[u8]| -> Result<()> {
            archive.start_file(name, options)?;
            Ok(archive.write_all(bytes)?)
        };
        add("extension.vsixmanifest", self.package_manifest().as_bytes())?;
        add("[Content_Types].xml", self.content_types().as_bytes())?;
        for (name, bytes) in &self.files {
            add(&format!("extension/{name}"), bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    }

    fn package_manifest(&self) -> String {
        let [name, version, publisher, title, description] =
            ["name", "version", "publisher", "displayName", "description"]
                .map(|key| escape::html(&escape::line(self.field(key))).to_string());
        let links: String = [("License", LICENSE_FILE), ("Icon", ICON_FILE)]
            .iter()
            .filter(|(_, file)| self.files.contains_key(file))
            .map(|(tag, file)| format!("    <{tag}>extension/{file}</{tag}>\n"))
            .collect();
        let assets: String = ASSETS
            .iter()
            .filter(|(file, _)| self.files.contains_key(file))
            .map(|(file, sort)| {
                format!("    <Asset Type=\"{sort}\" Path=\"extension/{file}\" Addressable=\"true\"/>\n")
            })
            .collect();
        format!(
            r#"{XML_HEADER}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="{name}" Version="{version}" Publisher="{publisher}"/>
    <DisplayName>{title}</DisplayName>
    <Description xml:space="preserve">{description}</Description>
    <Tags>{name},__web_extension</Tags>
    <Categories>Programming Languages</Categories>
    <GalleryFlags>Public</GalleryFlags>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="{OLDEST_VSCODE}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="workspace,web"/>
      <Property Id="Microsoft.VisualStudio.Code.ExecutesCode" Value="true"/>
    </Properties>
{links}  </Metadata>
  <Installation>
    <InstallationTarget Id="Microsoft.VisualStudio.Code"/>
  </Installation>
  <Dependencies/>
  <Assets>
{assets}  </Assets>
</PackageManifest>
"#
        )
    }

    fn content_types(&self) -> String {
        let endings: BTreeSet<&str> =
            self.files.keys().filter_map(|name| name.rsplit('.').next()).chain(["vsixmanifest"]).collect();
        let default = |ending: &str| {
            let sort = match ending {
                "js" => "application/javascript",
                "json" => "application/json",
                "md" => "text/markdown",
                "png" => "image/png",
                "vsixmanifest" => "text/xml",
                _ => "text/plain",
            };
            format!("  <Default Extension=\".{ending}\" ContentType=\"{sort}\"/>\n")
        };
        let defaults: String = endings.into_iter().map(default).collect();
        format!(
            "{XML_HEADER}\n<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">\n{defaults}</Types>\n"
        )
    }
}
