//! Prints the licences of all that is built into the program: `licences TARGET`. cargo-bundle-licenses finds the texts.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::process::Command;

use bundle_licenses_lib::finalized_license::{FinalizedLicense, LICENSE_NOT_FOUNT_TEXT};
use bundle_licenses_lib::found_license::FoundLicense;
use bundle_licenses_lib::package_loader::PackageLoader;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The fonts that crates carry, with the file of each one's own licence.
const FONTS: [Font; 6] = [
    Font { name: "DejaVu Sans", package: "dejavu", file: "assets/dejavu-fonts-ttf-2.37/LICENSE" },
    Font { name: "Hack", package: "epaint_default_fonts", file: "fonts/Hack-Regular.txt" },
    Font { name: "Noto Emoji", package: "epaint_default_fonts", file: "fonts/OFL.txt" },
    Font { name: "Ubuntu", package: "epaint_default_fonts", file: "fonts/UFL.txt" },
    Font { name: "egui-icons", package: "epaint_default_fonts", file: "fonts/egui-icons.txt" },
    Font { name: "emoji-icon-font", package: "epaint_default_fonts", file: "fonts/emoji-icon-font-mit-license.txt" },
];

/// The title bar on Wayland has this font, whose notice is only within the font's file.
const CANTARELL: &str = "The font Cantarell, © 2009-2011 Understanding Limited, © 2010-2011 Jakub Steiner";

struct Font {
    name: &'static str,
    package: &'static str,
    file: &'static str,
}

/// The lines "name v1.2.3" of the crates whose code is in a build for the target.
fn built_in(target: &str) -> Result<String> {
    let tree = ["tree", "--locked", "--edges", "normal,no-proc-macro", "--prefix", "none", "--target", target];
    let output = Command::new("cargo").args(tree).output()?;
    if output.status.success() {
        Ok(String::from_utf8(output.stdout)?)
    } else {
        Err(String::from_utf8(output.stderr)?.into())
    }
}

fn standard_text(id: &str) -> Option<String> {
    spdx::license_id(id).map(|id| id.text().to_owned())
}

/// The texts that apply. Where there is a choice, that is MIT. A crate that ships no text gets the standard one.
fn texts(found: FinalizedLicense) -> Result<Vec<String>> {
    let is_choice = !found.license.contains("AND") && found.licenses.iter().any(|it| it.license == "MIT");
    let chosen = found.licenses.into_iter().filter(|it| !is_choice || it.license == "MIT");
    let unknown = || format!("{} has no text for {}", found.package_name, found.license).into();
    chosen
        .map(|it| {
            if it.text == LICENSE_NOT_FOUNT_TEXT { standard_text(&it.license).ok_or_else(unknown) } else { Ok(it.text) }
        })
        .collect()
}

fn main() -> Result<()> {
    let built_in = built_in(&std::env::args().nth(1).ok_or("give a target")?)?;
    let loader = PackageLoader::new(&[])?;
    let mut users = BTreeMap::<String, Vec<String>>::new();
    let mut add =
        |text: &str, user: String| users.entry(text.replace('\r', "").trim().to_owned()).or_default().push(user);
    add(&standard_text("MIT").ok_or("no MIT")?, "Rust's standard library, by the Rust Project Contributors".to_owned());
    for package in loader.get_root_dependencies(&loader.get_package_roots()?)? {
        let name = format!("{} v{}", package.name, package.version);
        if package.source.is_none() || !built_in.lines().any(|line| line.trim_end_matches(" (*)") == name) {
            continue;
        }
        // A standard text names nobody.
        let authors: Vec<_> = package.authors.iter().filter_map(|author| author.split(" <").next()).collect();
        let user = if authors.is_empty() { name } else { format!("{name}, by {}", authors.join(", ")) };
        texts(FoundLicense::new(package)?.finalize())?.iter().for_each(|text| add(text, user.clone()));
        if *package.name == "sctk-adwaita" {
            add(&standard_text("OFL-1.1").ok_or("no OFL")?, CANTARELL.to_owned());
        }
        for font in FONTS.iter().filter(|font| *package.name == font.package) {
            add(
                &fs::read_to_string(package.manifest_path.with_file_name(font.file))?,
                format!("The font {}", font.name),
            );
        }
    }
    println!(
        "shockscope\n\n{}\nThe rest of this file gives the licences of what is built into it.",
        fs::read_to_string("LICENSE")?
    );
    for (text, mut users) in users {
        users.sort();
        users.dedup();
        println!("\n{}\n{}\n\n{text}", "=".repeat(79), users.join("\n"));
    }
    Ok(())
}
