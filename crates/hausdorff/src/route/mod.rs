//! Picks the algorithm for a pair of inputs. A *route* adapts one algorithm crate, and has a file here.

mod antipodes;
mod figures;
mod greedy;
mod lattice;
mod masks;
mod meshes;
mod points;
mod questions;

use figures::Figures;
use greedy::Greedy;
use hausdorff_core::{Error, Result};
use lattice::Lattice;
use masks::Masks;
use meshes::Meshes;
use points::PointSets;
use questions::try_both;
pub(crate) use questions::{Route, starting};

use crate::algorithm::Algorithm;
use crate::operand::Operand::{self, Figure, Mask, Mesh, MeshVertices, Points, Vertices};
use crate::query::Query;

pub(crate) type Operands<'a> = [&'a Operand<'a>; 2];

pub(crate) fn choose<'a>(query: &'a Query, operands: Operands<'a>) -> Result<Box<dyn Route + 'a>> {
    Error::check_epsilon(query.epsilon)?;
    let metric = query.metric.checked()?;
    query.progress.check()?;
    let sets = || try_both(operands, |own| own.check_points().map(|()| own.points()));
    let figures = || Figures::new(query, metric, operands);
    Ok(match operands {
        [Mesh(_), _] | [_, Mesh(_)] => Box::new(Meshes::new(query, metric, operands)?),
        [Mask(a), Mask(b)] if Masks::can_take(query.algorithm, metric, [a, b]) => {
            Box::new(Masks::new(query, [a, b]))
        }
        [
            Points(_) | Mask(_) | Vertices(_) | MeshVertices(_),
            Points(_) | Mask(_) | Vertices(_) | MeshVertices(_),
        ] => match query.algorithm {
            Algorithm::Auto | Algorithm::Direct | Algorithm::KdTree => {
                Box::new(PointSets::new(query, sets()?))
            }
            Algorithm::Greedy => Box::new(Greedy::new(query, sets()?)?),
            Algorithm::Scaling | Algorithm::Field => Box::new(Lattice::new(query, sets()?)?),
            Algorithm::Convex => Box::new(figures()?),
        },
        [Figure(_), Figure(_) | Points(_) | Mask(_) | Vertices(_) | MeshVertices(_)]
        | [Points(_) | Mask(_) | Vertices(_) | MeshVertices(_), Figure(_)] => Box::new(figures()?),
    })
}
