//! Values as their exact bytes, for backups and for checking a write.

use regforge::__private::{
    Blocking, Cell, Encoding, Field, Format, Input, Layout, Put, Session, Shape, Slots, Source,
    WriteMode, block_on,
};
use regforge::Transport;
use regforge_codegen::__private::Target;

use super::{Client, in_session, wants};
use crate::Error;
use crate::image::Image;

impl<T: Transport> Client<T> {
    /// Reads the bytes of targets, and of the registers that they depend on.
    #[doc(hidden)]
    pub fn read_image(&mut self, targets: &[Target<'_>]) -> Result<Image, Error> {
        let model = self.map.model();
        let mut store = Vec::new();
        in_session!(self, |session| session
            .fetch(&wants(targets), &model.layout(), &mut store)
            .await)
        .map_err(|error| Error::named(&error, model, None, targets.iter().copied()))?;

        let (mut image, mut slots) = (Image::default(), Slots::new(&store, 0));
        for target in targets {
            let dependency = target.format().dependency.map(|dependency| dependency.cell);
            for cell in [target.cell()].into_iter().chain(dependency) {
                let mut bytes = vec![0; cell.shape.len.into()];
                slots.fill(cell.table, cell.position, &mut bytes);
                image.set_bytes(cell, &bytes);
            }
        }
        Ok(image)
    }

    /// Writes the bytes that `image` has for targets. Limits and rules are the caller's to check.
    #[doc(hidden)]
    pub fn write_image(
        &mut self,
        image: &Image,
        targets: &[Target<'_>],
        mode: WriteMode,
    ) -> Result<(), Error> {
        let model = self.map.model();
        let layout = Layout { rules: &[], ..model.layout() };
        let inputs =
            |put: Put<'_>| targets.iter().for_each(|target| put_bytes(image, target.cell(), put));
        in_session!(self, |session| session
            .write_inputs(&inputs, &layout, &mut Vec::new(), mode)
            .await)
        .map(drop)
        .map_err(|error| Error::named(&error, model, None, targets.iter().copied()))
    }
}

fn put_bytes(image: &Image, cell: Cell, put: Put<'_>) {
    let bytes = image.bytes(cell);
    let (shape, input) = match cell.shape.width {
        0 => (Shape::new(cell.shape.len, Encoding::Bytes), Input::Sequence(&bytes)),
        _ => {
            let shape = Shape { encoding: Encoding::Unsigned, ..cell.shape };
            (shape, Input::Raw(Cell { shape, ..cell }.binary(&mut &*image).into()))
        }
    };
    let format = Format { table: cell.table, shape, writable: true, ..Format::PLAIN };
    put(&Field { path: "", position: cell.position, format: &format }, input);
}
