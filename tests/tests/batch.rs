//! A batch as a guest in someone else's process. The limit on threads is the whole process's, so
//! these tests have a program to themselves, and take turns.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use std::sync::mpsc::channel;
use std::sync::{Barrier, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use inkspan::{GlyphId, Renderer, set_batch_threads};
use inkspan_tests::sheets::sans;
use rayon_core::ThreadPoolBuilder;

fn take_turn(threads: usize) -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    set_batch_threads(threads);
    turn
}

/// Runs a batch that is slow enough for every allowed thread to join, and counts those that did.
fn threads_of_a_batch() -> usize {
    let threads = Renderer::new().map_batch(&[(); 300], |_, ()| {
        thread::sleep(Duration::from_millis(2));
        thread::current().id()
    });
    assert_eq!(threads.len(), 300);
    threads.into_iter().collect::<HashSet<_>>().len()
}

#[test]
fn a_batch_keeps_to_the_limit() {
    for limit in [1, 2, 5] {
        let _turn = take_turn(limit);
        assert_eq!(threads_of_a_batch(), limit);
    }
}

#[test]
fn in_a_rayon_pool_a_batch_has_as_many_threads_as_the_pool() {
    let _turn = take_turn(0);
    for size in [1, 3] {
        let pool = ThreadPoolBuilder::new().num_threads(size).build().unwrap();
        assert_eq!(pool.install(threads_of_a_batch), size);
    }
}

#[test]
fn a_batch_ends_while_every_thread_of_rayon_is_taken() {
    let _turn = take_turn(0);
    let strike = sans().strike(64.0).build().unwrap();
    let glyphs: Vec<_> = (0..3000).map(GlyphId::new).collect();
    let all_taken = Barrier::new(rayon_core::current_num_threads() + 1);
    let (sender, receiver) = channel();
    let outcome = rayon_core::in_place_scope(|scope| {
        scope.spawn_broadcast(|_, _| {
            all_taken.wait();
            all_taken.wait();
        });
        all_taken.wait();
        thread::spawn(move || sender.send(Renderer::new().render_batch(&strike, &glyphs).len()));
        // The limit only turns a deadlock into a failure.
        let outcome = receiver.recv_timeout(Duration::from_secs(120));
        all_taken.wait();
        outcome
    });
    assert_eq!(outcome, Ok(3000));
}

#[test]
fn a_batch_within_a_batch_gets_no_further_threads() {
    let _turn = take_turn(3);
    let inner = Renderer::new().map_batch(&[(); 60], |renderer, ()| {
        renderer.map_batch(&[(); 4], |_, ()| {
            thread::sleep(Duration::from_millis(1));
            thread::current().id()
        })
    });
    // The outer batch does its first job before it takes any helper.
    assert!(inner[1..].iter().flatten().collect::<HashSet<_>>().len() <= 3);
}

#[test]
fn a_helpers_panic_reaches_the_caller_and_frees_the_threads() {
    let _turn = take_turn(2);
    let caller = thread::current().id();
    let payload = catch_unwind(AssertUnwindSafe(|| {
        Renderer::new().map_batch(&[(); 300], |_, ()| {
            thread::sleep(Duration::from_millis(2));
            assert!(thread::current().id() == caller, "on purpose");
        })
    }));
    assert_eq!(payload.unwrap_err().downcast_ref(), Some(&"on purpose"));
    assert_eq!(threads_of_a_batch(), 2);
}

/// No thread can start in the second process, because each asks for more stack than there is memory.
#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn where_no_thread_can_start_the_caller_does_all() {
    use std::{env, process::Command};

    const HUGE: &str = "1152921504606846976";
    if env::var("RUST_MIN_STACK").is_ok_and(|bytes| bytes == HUGE) {
        set_batch_threads(4);
        assert!(thread::Builder::new().spawn(|| {}).is_err());
        assert_eq!(threads_of_a_batch(), 1);
        return;
    }
    let output = Command::new(env::current_exe().unwrap())
        .args(["where_no_thread_can_start", "--test-threads=1"])
        .env("RUST_MIN_STACK", HUGE)
        .output()
        .unwrap();
    assert!(
        String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed"),
        "{output:?}"
    );
}
