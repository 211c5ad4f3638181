//! The shaders, and the pipelines that are made from them as they are first needed.

use std::collections::HashMap;

use wgpu::*;

use crate::mesh::{Instance, Vertex};

pub const PICTURE: TextureFormat = TextureFormat::Rgba8UnormSrgb;
pub const FACES: TextureFormat = TextureFormat::Rgba32Uint;
pub const DEPTH: TextureFormat = TextureFormat::Depth32Float;

/// A software adapter runs every branch of a shader, so what is not wanted is left out when that is compiled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Step {
    Shadows,
    Triangles,
    Units,
    Light { is_fine: bool, has_photos: bool, is_lines: bool },
    Sheer { is_lines: bool },
    Average,
}

pub struct Pipelines {
    device: Device,
    geometry: ShaderModule,
    light: ShaderModule,
    /// One uniform buffer: that of a frame, or that of a batch.
    pub uniform: BindGroupLayout,
    pub lighting: BindGroupLayout,
    pub averaging: BindGroupLayout,
    made: HashMap<Step, RenderPipeline>,
}

const GEOMETRY: &str = concat!(include_str!("common.wgsl"), include_str!("geometry.wgsl"));
const LIGHT: &str = concat!(include_str!("common.wgsl"), include_str!("surface.wgsl"), include_str!("light.wgsl"));

impl Pipelines {
    pub fn new(device: &Device) -> Self {
        let shader = |text: &'static str| {
            let source = ShaderSource::Wgsl(text.into());
            device.create_shader_module(ShaderModuleDescriptor { label: None, source })
        };
        let layout = |first: u32, visibility, types: &[BindingType]| {
            let entry = |(binding, &ty)| BindGroupLayoutEntry { binding, visibility, ty, count: None };
            let entries: Vec<_> = (first..).zip(types).map(entry).collect();
            device.create_bind_group_layout(&BindGroupLayoutDescriptor { label: None, entries: &entries })
        };
        let texture =
            |sample_type, view_dimension| BindingType::Texture { sample_type, view_dimension, multisampled: false };
        let (flat, layered, colours) =
            (TextureViewDimension::D2, TextureViewDimension::D2Array, TextureSampleType::Float { filterable: true });
        let buffer =
            BindingType::Buffer { ty: BufferBindingType::Uniform, has_dynamic_offset: false, min_binding_size: None };
        let lighting = [
            texture(TextureSampleType::Uint, flat),
            texture(TextureSampleType::Depth, flat),
            texture(TextureSampleType::Depth, layered),
            BindingType::Sampler(SamplerBindingType::Comparison),
            texture(TextureSampleType::Uint, flat),
            texture(colours, layered),
            BindingType::Sampler(SamplerBindingType::Filtering),
        ];
        Self {
            device: device.clone(),
            geometry: shader(GEOMETRY),
            light: shader(LIGHT),
            uniform: layout(0, ShaderStages::VERTEX_FRAGMENT, &[buffer]),
            lighting: layout(0, ShaderStages::FRAGMENT, &lighting),
            averaging: layout(7, ShaderStages::FRAGMENT, &[texture(colours, flat)]),
            made: HashMap::new(),
        }
    }

    pub fn get(&mut self, step: Step) -> RenderPipeline {
        let pipeline = self.made.get(&step).cloned().unwrap_or_else(|| self.make(step));
        self.made.entry(step).or_insert(pipeline).clone()
    }

    fn make(&self, step: Step) -> RenderPipeline {
        const VERTEX: [VertexAttribute; 4] =
            vertex_attr_array![0 => Float32x3, 1 => Float32x2, 2 => Uint32x4, 3 => Sint32];
        const INSTANCE: [VertexAttribute; 4] =
            vertex_attr_array![0 => Float32x3, 1 => Float32x2, 2 => Float32x4, 3 => Uint32x3];
        let buffer = |size: usize, step_mode, attributes| {
            Some(VertexBufferLayout { array_stride: size as u64, step_mode, attributes })
        };
        let vertices = |count: usize| buffer(size_of::<Vertex>(), VertexStepMode::Vertex, &VERTEX[..count]);
        let (buffer, vertex, fragment) = match step {
            Step::Shadows => (vertices(1), "caster", None),
            Step::Triangles => (vertices(4), "triangles", Some("record")),
            Step::Units => {
                (buffer(size_of::<Instance>(), VertexStepMode::Instance, &INSTANCE), "units", Some("record"))
            }
            Step::Sheer { .. } => (vertices(4), "sheer", Some("blend")),
            Step::Light { .. } => (None, "screen", Some("light")),
            Step::Average => (None, "screen", Some("copy")),
        };
        let (module, own) = match step {
            Step::Light { .. } => (&self.light, &self.lighting),
            Step::Average => (&self.light, &self.averaging),
            _ => (&self.geometry, &self.uniform),
        };
        let constants = match step {
            Step::Light { is_fine, has_photos, is_lines } => {
                vec![("FINE", is_fine), ("PHOTOS", has_photos), ("LINES", is_lines)]
            }
            Step::Sheer { is_lines } => vec![("LINES", is_lines)],
            _ => Vec::new(),
        };
        let constants: Vec<_> = constants.into_iter().map(|(name, is_on)| (name, f64::from(is_on))).collect();
        let mean = BlendComponent {
            src_factor: BlendFactor::Constant,
            dst_factor: BlendFactor::OneMinusConstant,
            operation: BlendOperation::Add,
        };
        let (format, blend) = match step {
            Step::Triangles | Step::Units => (FACES, None),
            Step::Sheer { .. } => (PICTURE, Some(BlendState::ALPHA_BLENDING)),
            Step::Average => (PICTURE, Some(BlendState { color: mean, alpha: BlendComponent::REPLACE })),
            _ => (PICTURE, None),
        };
        let targets = [Some(ColorTargetState { format, blend, write_mask: ColorWrites::ALL })];
        let groups = [Some(&self.uniform), Some(own)];
        let layout = PipelineLayoutDescriptor { label: None, bind_group_layouts: &groups, immediate_size: 0 };
        let compilation_options = PipelineCompilationOptions { constants: &constants, ..Default::default() };
        self.device.create_render_pipeline(&RenderPipelineDescriptor {
            label: None,
            layout: Some(&self.device.create_pipeline_layout(&layout)),
            primitive: PrimitiveState {
                cull_mode: Some(if step == Step::Shadows { Face::Front } else { Face::Back }),
                ..Default::default()
            },
            // The nearer has the greater depth, which spreads the precision evenly.
            depth_stencil: buffer.is_some().then(|| DepthStencilState {
                format: DEPTH,
                depth_write_enabled: Some(!matches!(step, Step::Sheer { .. })),
                depth_compare: Some(CompareFunction::Greater),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            vertex: VertexState {
                module,
                entry_point: Some(vertex),
                compilation_options: compilation_options.clone(),
                buffers: buffer.as_slice(),
            },
            fragment: fragment.map(|name| FragmentState {
                module,
                entry_point: Some(name),
                compilation_options,
                targets: &targets,
            }),
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        })
    }
}

pub fn bound<'a>(
    device: &Device,
    layout: &BindGroupLayout,
    first: u32,
    all: impl IntoIterator<Item = BindingResource<'a>>,
) -> BindGroup {
    let entries: Vec<_> = (first..).zip(all).map(|(binding, resource)| BindGroupEntry { binding, resource }).collect();
    device.create_bind_group(&BindGroupDescriptor { label: None, layout, entries: &entries })
}

/// One that can be drawn into, written to and read.
pub fn described([width, height, layers]: [u32; 3], format: TextureFormat) -> TextureDescriptor<'static> {
    let copied =
        if format == DEPTH { TextureUsages::empty() } else { TextureUsages::COPY_SRC | TextureUsages::COPY_DST };
    TextureDescriptor {
        label: None,
        size: Extent3d { width, height, depth_or_array_layers: layers },
        mip_level_count: 1,
        sample_count: 1,
        dimension: TextureDimension::D2,
        format,
        usage: TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING | copied,
        view_formats: &[],
    }
}

#[cfg(test)]
mod tests {
    use wgpu::naga::{front::wgsl, valid};

    #[test]
    fn the_shaders_are_valid_with_no_optional_capability() {
        for text in [super::GEOMETRY, super::LIGHT] {
            let module = wgsl::parse_str(text).unwrap_or_else(|error| panic!("{}", error.emit_to_string(text)));
            let outcome =
                valid::Validator::new(valid::ValidationFlags::all(), valid::Capabilities::empty()).validate(&module);
            assert!(outcome.is_ok(), "{outcome:?}");
        }
    }
}
