//! A ticket that can be read is the same after it has been written and read again.

#![no_main]

use gx::remote::Ticket;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // No fuzzer could guess a ticket's check digits, so the text also stands as the address of a good ticket.
    let good = include_str!("../../tests/formats/1/ticket").split_once('@').unwrap().0;
    for ticket in [text, &format!("{good}@{text}")].map(Ticket::parse).into_iter().flatten() {
        assert_eq!(Ticket::parse(&ticket.reveal()).unwrap().reveal(), ticket.reveal());
    }
});
