//! Tells screen readers about gx's windows, which open without the focus and so would go unnoticed.
//!
//! A screen reader cannot see the text of a box, because that is drawn as a picture. And NVDA, a
//! common screen reader, skips a text of several lines when it reads a dialog. So each window's
//! text is stored in its accessibility property "description". NVDA also obeys a request to read a
//! window out only if the window's property "role" is "alert".
//!
//! windows-sys has no COM interfaces, and the crate that has them would add minutes to every build.
//! So the three methods that are needed are declared here, in the order of `oleacc.h`.

use std::ffi::c_void;
use std::ptr::{self, NonNull};

use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::System::Com::{
    CLSCTX_INPROC_SERVER, COINIT_APARTMENTTHREADED, CoCreateInstance, CoInitializeEx,
};
use windows_sys::Win32::UI::Accessibility::{
    CAccPropServices, NotifyWinEvent, PROPID_ACC_DESCRIPTION, PROPID_ACC_ROLE, ROLE_SYSTEM_ALERT,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{CHILDID_SELF, EVENT_SYSTEM_ALERT, OBJID_CLIENT};
use windows_sys::core::{GUID, HRESULT, PCWSTR};

use crate::win32::wide;

const IID_IACC_PROP_SERVICES: GUID = GUID::from_u128(0x6e26e776_04f0_495d_80e4_3330352e3169);

/// The start of the method table of IAccPropServices.
#[repr(C)]
struct MethodTable {
    _earlier_methods: [*const c_void; 6],
    set_hwnd_prop:
        unsafe extern "system" fn(AccPropServices, HWND, i32, u32, GUID, Variant) -> HRESULT,
    set_hwnd_prop_str:
        unsafe extern "system" fn(AccPropServices, HWND, i32, u32, GUID, PCWSTR) -> HRESULT,
    _set_hwnd_prop_server: *const c_void,
    clear_hwnd_props:
        unsafe extern "system" fn(AccPropServices, HWND, i32, u32, *const GUID, i32) -> HRESULT,
}

/// A pointer to the COM object that sets accessibility properties. The object is never released.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct AccPropServices(NonNull<&'static MethodTable>);

/// The layout of COM's VARIANT when it holds a number.
#[repr(C)]
struct Variant {
    value_type: u16,
    _reserved: [u16; 3],
    value: [usize; 2],
}

thread_local! {
    static SERVICES: Option<AccPropServices> = AccPropServices::create();
}

/// Sets the text that a screen reader finds when it looks at `window`.
pub fn set_description(window: HWND, text: &str) {
    let Some(services) = AccPropServices::get() else { return };
    let Ok(text) = wide(text) else { return };
    let set_property = services.methods().set_hwnd_prop_str;
    let property = PROPID_ACC_DESCRIPTION;
    // SAFETY: The text ends in a zero, and the method copies it before it returns.
    unsafe { set_property(services, window, OBJID_CLIENT, CHILDID_SELF, property, text.as_ptr()) };
}

/// Makes a screen reader interrupt the operator to read `window`, which must be on the screen.
pub fn alert(window: HWND) {
    /// The type code of a VARIANT that holds a 32-bit integer.
    const VT_I4: u16 = 3;

    if let Some(services) = AccPropServices::get() {
        let value = [ROLE_SYSTEM_ALERT as usize, 0];
        let role = Variant { value_type: VT_I4, _reserved: [0; 3], value };
        let set_property = services.methods().set_hwnd_prop;
        // SAFETY: The variant holds only a number, so the method reads through no pointer in it.
        unsafe {
            set_property(services, window, OBJID_CLIENT, CHILDID_SELF, PROPID_ACC_ROLE, role)
        };
    }
    // SAFETY: The call takes only numbers and a handle, which Windows checks.
    unsafe { NotifyWinEvent(EVENT_SYSTEM_ALERT, window, OBJID_CLIENT, CHILDID_SELF as i32) };
}

/// Removes the description and the role of `window`. Call this before the window is destroyed, or
/// its description would never be freed.
pub fn clear_properties(window: HWND) {
    let Some(services) = AccPropServices::get() else { return };
    let properties = [PROPID_ACC_DESCRIPTION, PROPID_ACC_ROLE];
    let count = properties.len() as i32;
    let clear = services.methods().clear_hwnd_props;
    // SAFETY: The method reads `count` identifiers, which is the length of the array.
    unsafe { clear(services, window, OBJID_CLIENT, CHILDID_SELF, properties.as_ptr(), count) };
}

impl AccPropServices {
    /// Returns this thread's object, or `None` if it could not be created. The window is then shown
    /// anyway, because most operators need no screen reader.
    fn get() -> Option<Self> {
        SERVICES.with(|services| *services)
    }

    fn create() -> Option<Self> {
        let mut object = ptr::null_mut();
        // SAFETY: The identifiers are constants, and the second call writes one pointer to
        // `object`, which is null if the call fails.
        unsafe {
            CoInitializeEx(ptr::null(), COINIT_APARTMENTTHREADED as u32);
            CoCreateInstance(
                &CAccPropServices,
                ptr::null_mut(),
                CLSCTX_INPROC_SERVER,
                &IID_IACC_PROP_SERVICES,
                &mut object,
            );
        }
        NonNull::new(object.cast()).map(Self)
    }

    fn methods(self) -> &'static MethodTable {
        // SAFETY: A COM object starts with a pointer to its method table, and this object stays
        // valid because it is never released.
        unsafe { self.0.read() }
    }
}
