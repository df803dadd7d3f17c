//! The few shapes that the tables are made of.

/// Named fields. C reads them by their order, and JavaScript by their names.
#[derive(Clone, Default)]
pub struct Record {
    pub fields: Vec<(&'static str, Data)>,
}

#[derive(Clone)]
pub enum Data {
    Number(i64),
    Flag(bool),
    Text(Option<String>),
    /// One of a fixed set of words, such as `push` among the effects.
    Word {
        set: &'static str,
        word: &'static str,
    },
    /// A token's name, by its index in the [`Names`](super::Names).
    Name(usize),
    Numbers(Vec<u32>),
    /// The DFA's transitions, `width` to a row.
    States {
        cells: Vec<u32>,
        width: usize,
    },
    Record(Record),
    Optional {
        shape: &'static str,
        record: Option<Record>,
    },
    List {
        shape: &'static str,
        items: Vec<Data>,
    },
}

impl Record {
    pub fn with(mut self, name: &'static str, data: impl Into<Data>) -> Record {
        self.fields.push((name, data.into()));
        self
    }

    pub fn word(self, name: &'static str, set: &'static str, word: &'static str) -> Record {
        self.with(name, Data::Word { set, word })
    }

    pub fn numbers(self, name: &'static str, numbers: impl IntoIterator<Item = usize>) -> Record {
        self.with(name, Data::Numbers(numbers.into_iter().map(|number| number as u32).collect()))
    }

    pub fn optional(self, name: &'static str, shape: &'static str, record: Option<Record>) -> Record {
        self.with(name, Data::Optional { shape, record })
    }

    pub fn list(self, name: &'static str, shape: &'static str, items: impl IntoIterator<Item: Into<Data>>) -> Record {
        self.with(name, Data::List { shape, items: items.into_iter().map(Into::into).collect() })
    }
}

impl From<Record> for Data {
    fn from(record: Record) -> Data {
        Data::Record(record)
    }
}

impl From<bool> for Data {
    fn from(flag: bool) -> Data {
        Data::Flag(flag)
    }
}

impl From<i32> for Data {
    fn from(number: i32) -> Data {
        Data::Number(number.into())
    }
}

impl From<u32> for Data {
    fn from(number: u32) -> Data {
        Data::Number(number.into())
    }
}

/// No count needs more than 32 bits: a greater one means "all there is".
impl From<usize> for Data {
    fn from(number: usize) -> Data {
        Data::Number(u32::try_from(number).unwrap_or(u32::MAX).into())
    }
}

impl From<&str> for Data {
    fn from(text: &str) -> Data {
        Some(text).into()
    }
}

impl From<Option<&str>> for Data {
    fn from(text: Option<&str>) -> Data {
        Data::Text(text.map(str::to_owned))
    }
}
