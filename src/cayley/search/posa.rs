//! Pósa's rotations, for letters that include their inverses. They can only find a cycle or a path.
//!
//! If the end of a path has no new neighbour, it joins an old one, and the piece between them is
//! reversed. That gives the path another end.

use crate::cayley::Letter;
use crate::cayley::table::Table;
use crate::construct::dice::Dice;

const OUTSIDE: u32 = u32::MAX;

pub(super) struct Rotator<'a> {
    table: &'a Table,
    is_path: bool,
    path: Vec<u32>,
    places: Vec<u32>,
    /// The work so far, in the units of a turn.
    pub(super) work: u64,
}

impl Rotator<'_> {
    pub(super) fn new(table: &Table, is_path: bool) -> Rotator<'_> {
        let places = (0..table.len()).map(|vertex| if vertex == 0 { 0 } else { OUTSIDE }).collect();
        Rotator { table, is_path, path: vec![0], places, work: 0 }
    }

    /// Says whether a vertex would do as the end: it can go on, or close the cycle.
    fn is_promising(&self, vertex: usize) -> bool {
        let wanted = if self.path.len() == self.places.len() { 0 } else { OUTSIDE };
        self.table.exits(vertex).any(|it| self.places[it] == wanted)
    }

    /// Makes one move, and returns the word if the path is then complete.
    pub(super) fn advance(&mut self, dice: &mut Dice) -> Option<Vec<Letter>> {
        let (table, last) = (self.table, self.path.len() - 1);
        let (first, letters) = (dice.below(table.letters), table.letters);
        let exits = table.exits(self.path[last] as usize).cycle().skip(first).take(letters);
        let free =
            |vertex: usize| table.exits(vertex).filter(|&it| self.places[it] == OUTSIDE).count();
        self.work += 5 * letters as u64;
        // Warnsdorff's rule: first visit the neighbour that is hardest to reach otherwise.
        if let Some(next) =
            exits.clone().filter(|&it| self.places[it] == OUTSIDE).min_by_key(|&it| free(it))
        {
            self.places[next] = self.path.len() as u32;
            self.path.push(next as u32);
        } else {
            let mut pivots =
                exits.map(|it| self.places[it] as usize + 1).filter(|&from| from < last);
            let promising =
                pivots.clone().find(|&from| self.is_promising(self.path[from] as usize));
            let from = promising.or(pivots.next().filter(|_| dice.below(8) > 0)).unwrap_or(0);
            self.path[from..].reverse();
            (from as u32..)
                .zip(&self.path[from..])
                .for_each(|(place, &it)| self.places[it as usize] = place);
            self.work += (last - from) as u64 / 8;
        }
        let end = self.path[self.path.len() - 1] as usize;
        (self.path.len() == table.len() && (self.is_path || self.is_promising(end)))
            .then(|| self.word(dice))
    }

    /// A cycle is read from vertex 0, since its lift starts at the identity. A path may start anywhere.
    fn word(&mut self, dice: &mut Dice) -> Vec<Letter> {
        let (size, table) = (self.path.len(), self.table);
        let start = if self.is_path { 0 } else { self.places[0] as usize };
        self.work += size as u64;
        let letter = |at: usize| {
            let [from, to] = [at, at + 1].map(|it| self.path[it % size] as usize);
            let first = dice.below(table.letters);
            let mut letters =
                (first..first + table.letters).map(|it| (it % table.letters) as Letter);
            letters.find(|&it| table.next(from, it) == to)
        };
        (start..start + size - usize::from(self.is_path)).filter_map(letter).collect()
    }
}
